package htmlreport_test

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"testing"
	"time"
)

// browser drives headless Chromium through its DevTools pipe, which needs no network and no library.
type browser struct {
	t       *testing.T
	in      *os.File
	out     *bufio.Reader
	id      int
	session string
}

type fields = map[string]any

func newBrowser(t *testing.T) *browser {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if path == "" {
		t.Skip("needs Chromium on PATH")
	}
	profile, err := os.MkdirTemp("", "tracefit-chromium")
	check(t, err)
	cmd := exec.Command(path, "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir="+profile, "about:blank")
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox")
	}
	commands, in, err := os.Pipe()
	check(t, err)
	out, replies, err := os.Pipe()
	check(t, err)
	cmd.ExtraFiles = []*os.File{commands, replies}
	check(t, cmd.Start())
	check(t, commands.Close())
	check(t, replies.Close())
	check(t, out.SetDeadline(time.Now().Add(5*time.Minute)))
	t.Cleanup(func() {
		// Chromium ends when its pipe closes. Its helpers may still be writing to the profile.
		_, _ = in.Close(), out.Close()
		_ = cmd.Wait()
		_ = os.RemoveAll(profile)
	})
	b := &browser{t: t, in: in, out: bufio.NewReader(out)}
	target := call[struct{ TargetID string }](b, "Target.createTarget", fields{"url": "about:blank"})
	b.session = call[struct{ SessionID string }](b, "Target.attachToTarget", fields{"targetId": target.TargetID, "flatten": true}).SessionID
	call[struct{}](b, "Emulation.setDeviceMetricsOverride", fields{"width": 1200, "height": 640, "deviceScaleFactor": 1, "mobile": false})
	return b
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func call[T any](b *browser, method string, params fields) (result T) {
	b.t.Helper()
	b.id++
	request := fields{"id": b.id, "method": method, "params": params}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	message, err := json.Marshal(request)
	check(b.t, err)
	_, err = b.in.Write(append(message, 0))
	check(b.t, err)
	for {
		message, err := b.out.ReadBytes(0)
		check(b.t, err)
		var reply struct {
			ID            int
			Result, Error json.RawMessage
		}
		if check(b.t, json.Unmarshal(message[:len(message)-1], &reply)); reply.ID != b.id {
			continue
		}
		if reply.Error != nil {
			b.t.Fatalf("%s: %s", method, reply.Error)
		}
		check(b.t, json.Unmarshal(reply.Result, &result))
		return result
	}
}

// eval returns the value of a JavaScript expression, as text.
func (b *browser) eval(expression string) string {
	b.t.Helper()
	r := call[struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}](b, "Runtime.evaluate", fields{"expression": "String(" + expression + ")"})
	if r.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, r.ExceptionDetails)
	}
	return r.Result.Value
}

func (b *browser) open(path string) {
	call[struct{}](b, "Page.navigate", fields{"url": "file://" + path})
	for b.eval(`location.protocol == "file:" && document.readyState`) != "complete" {
		time.Sleep(20 * time.Millisecond)
	}
}

func (b *browser) press(key string) {
	call[struct{}](b, "Input.dispatchKeyEvent", fields{"type": "keyDown", "key": key})
}
