package link

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"math/big"
	"net"
	"slices"
	"time"
)

// handshakeTimeout bounds what a caller may hold before it has proved who it is.
const handshakeTimeout = 30 * time.Second

// Peer is a member of the group.
type Peer struct {
	Addr string
	Key  ed25519.PublicKey
}

// Identity is a key that has been made ready for TLS. Trust rests on the keys
// listed as peers alone, so the certificate is only an envelope.
type Identity struct{ cert tls.Certificate }

// NewIdentity wraps key in a self-signed certificate.
func NewIdentity(key ed25519.PrivateKey) (Identity, error) {
	template := &x509.Certificate{SerialNumber: big.NewInt(1)}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	return Identity{tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key}}, err
}

// config accepts only the holders of the given peers' keys.
func (i Identity) config(peers []Peer) *tls.Config {
	return &tls.Config{
		MinVersion:             tls.VersionTLS13,
		CurvePreferences:       []tls.CurveID{tls.X25519},
		Certificates:           []tls.Certificate{i.cert},
		ClientAuth:             tls.RequireAnyClientCert,
		SessionTicketsDisabled: true,
		// There is no authority to ask. TLS still makes the other end prove
		// that it holds the key, and VerifyConnection pins that key.
		InsecureSkipVerify: true,
		VerifyConnection: func(state tls.ConnectionState) error {
			if numberOf(state, peers) == 0 {
				return errors.New("the other end's key is not the one expected")
			}
			return nil
		},
	}
}

// numberOf returns the place in peers, from 1, of the other end's key, or 0.
func numberOf(state tls.ConnectionState, peers []Peer) int {
	if len(state.PeerCertificates) == 0 {
		return 0
	}
	key := state.PeerCertificates[0].PublicKey
	return 1 + slices.IndexFunc(peers, func(p Peer) bool { return p.Key.Equal(key) })
}

// Dial connects to peer and makes sure that it holds its key.
func (i Identity) Dial(ctx context.Context, peer Peer) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, handshakeTimeout)
	defer cancel()
	dialer := tls.Dialer{Config: i.config([]Peer{peer})}
	conn, err := dialer.DialContext(ctx, "tcp", peer.Addr)
	if err != nil {
		return nil, fmt.Errorf("dialling %s: %w", peer.Addr, err)
	}
	return conn, nil
}
