package chord

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"time"

	"github.com/tracefit/tracefit/impl/chord"
)

// round crashes some members while others join, with lesser faults on the side.
func (c *cluster) round(ctx context.Context) error {
	// One spare member lets even the smallest ring lose one.
	if len(c.live) == defaultBase {
		if err := c.churn(ctx, 1, nil); err != nil {
			return err
		}
	}
	var victims []*member
	_, err := c.await(ctx, "recover enough for another crash", func(p picture) error {
		if victims = c.victims(p); victims == nil {
			return errors.New("any crash could strand a member or shrink the base")
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := c.harass(ctx); err != nil {
		return err
	}
	return c.churn(ctx, c.opts.Nodes-len(c.live)+len(victims), victims)
}

// victims picks members that may crash at any time from now on, in any order.
//
// The nodes run on after the picture is taken. But no step other than Fail lowers
// the least number of live entries in a list, or demotes a principal, and Fail
// takes at most one from each. So the model's conditions on Fail will still hold.
func (c *cluster) victims(p picture) (victims []*member) {
	members, principals := p.members(), p.principals()
	at := c.rand.IntN(len(members))
	for range p.leastLive() - 1 {
		id := members[at%len(members)]
		at += 1 + c.rand.IntN(2)*c.rand.IntN(len(members)-1) // half the time, a neighbour is next
		rest := slices.DeleteFunc(slices.Clone(principals), func(p chord.ID) bool { return p == id })
		if len(rest) >= defaultBase {
			principals = rest
			victims = append(victims, c.live[slices.IndexFunc(c.live, func(m *member) bool { return m.Self().ID == id })])
		}
	}
	return victims
}

// churn crashes the victims and adds new members, all at once.
func (c *cluster) churn(ctx context.Context, joiners int, victims []*member) error {
	c.live = slices.DeleteFunc(c.live, func(m *member) bool { return slices.Contains(victims, m) })
	var tasks []func(context.Context) error
	for _, m := range victims {
		delay := time.Duration(c.rand.Int64N(int64(2 * period)))
		tasks = append(tasks, func(context.Context) error {
			time.Sleep(delay)
			err := m.Close()
			c.burials.Go(m.port.turnAway)
			return err
		})
	}
	var err error
	for i, contacts := 0, len(c.live); i < joiners && err == nil; i++ {
		contact := c.live[c.rand.IntN(contacts)].Self().Addr
		var m *member
		if m, err = c.start(); err == nil {
			tasks = append(tasks, func(ctx context.Context) error { return m.Join(ctx, contact) })
		}
	}
	err = errors.Join(err, c.together(ctx, tasks))
	for _, m := range victims {
		c.faults["crash"]++
		c.retired += m.View().Steps
		if c.graves = append(c.graves, m.port); len(c.graves) > maxGraves {
			c.graves[0].release()
			c.graves = c.graves[1:]
		}
	}
	return err
}

// harass makes one member lose a reply, one slow, and sends one garbage.
func (c *cluster) harass(ctx context.Context) error {
	pick := func() *member { return c.live[c.rand.IntN(len(c.live))] }
	if p := pick().port; p.lost < maxLostReplies {
		p.lost++
		p.lose.Add(1)
		c.faults["lost reply"]++
	}
	pick().port.slow.Add(1)
	c.faults["slow reply"]++

	target := pick().Self()
	frames := [][]byte{{0xff, 0xff, 0xff, 0xff}, {0, 0, 0, 9, 1}, {0, 0, 0, 2, 0xde, 0xad}}
	c.faults["bad frame"]++
	if err := sendGarbage(ctx, target.Addr, frames[c.rand.IntN(len(frames))]); err != nil {
		return fmt.Errorf("sending node %d a bad frame: %w", target.ID, err)
	}
	return nil
}

// sendGarbage writes a bad frame and waits for the node to hang up.
func sendGarbage(ctx context.Context, addr string, frame []byte) error {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", addr)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	if err := conn.SetDeadline(time.Now().Add(maxWait)); err != nil {
		return err
	}
	if _, err := conn.Write(frame); err != nil {
		return err
	}
	_ = conn.(*net.TCPConn).CloseWrite() // the node may have hung up already
	if reply, _ := io.ReadAll(conn); len(reply) > 0 {
		return fmt.Errorf("it replied %x", reply)
	}
	return nil
}
