// Package link authenticates the two ends of a new connection.
//
// A node's ID is the hash of its public key, so an ID needs no authority behind
// it. Each side sends its key and a fresh nonce, then signs both greetings.
package link

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

const (
	protocol  = "tracefit-handshake/1"
	nonceSize = 24
	idSize    = 16
)

// IDOf returns the ID that belongs to a key.
func IDOf(key ed25519.PublicKey) core.ID {
	sum := sha256.Sum256(key)
	return core.ID(hex.EncodeToString(sum[:idSize]))
}

// Greet proves this node's identity and returns the peer's. A caller passes the
// ID that it dialled, and a callee "".
func Greet(c *wire.Conn, key ed25519.PrivateKey, callee core.ID, timeout time.Duration) (core.ID, error) {
	if err := c.SetReadDeadline(time.Now().Add(timeout)); err != nil {
		return "", err
	}
	nonce := make([]byte, nonceSize)
	_, _ = rand.Read(nonce) // documented never to fail
	ours := slices.Concat([]byte(protocol), key[ed25519.SeedSize:], nonce)
	theirs, err := exchange(c, ours)
	if err != nil {
		return "", err
	}
	if len(theirs) != len(ours) || string(theirs[:len(protocol)]) != protocol {
		return "", errors.New("the peer speaks another protocol")
	}
	public := ed25519.PublicKey(theirs[len(protocol):][:ed25519.PublicKeySize])
	peer := IDOf(public)
	if callee != "" && peer != callee {
		return "", fmt.Errorf("dialled %s, reached %s", callee, peer)
	}
	// Signing the role keeps a proof from being played back to its author.
	ourRole, theirRole := []byte("callee"), []byte("caller")
	if callee != "" {
		ourRole, theirRole = theirRole, ourRole
	}
	proof, err := exchange(c, ed25519.Sign(key, slices.Concat(ourRole, ours, theirs)))
	if err != nil {
		return "", err
	}
	if !ed25519.Verify(public, slices.Concat(theirRole, theirs, ours), proof) {
		return "", fmt.Errorf("the peer does not hold the key of %s", peer)
	}
	return peer, c.SetReadDeadline(time.Time{})
}

func exchange(c *wire.Conn, payload []byte) ([]byte, error) {
	if err := c.Send(payload); err != nil {
		return nil, err
	}
	return c.Receive()
}
