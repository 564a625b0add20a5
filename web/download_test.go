package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"
)

// startTestDownload serves write as a download, and returns the reply as soon as it begins.
func startTestDownload(t *testing.T, write func(context.Context, io.Writer) error) *http.Response {
	t.Helper()
	ts := newTestServer(t, func(s *Server) {
		s.app.Get("/api/download/", func(c *fiber.Ctx) error {
			file, err := s.streamer().Download(c.UserContext(), write)
			if err != nil {
				return err
			}
			return c.SendStream(file)
		})
	})
	return ts.client("owner").open(http.MethodGet, "/api/download/", nil)
}

var firstPart = strings.Repeat("x", 64<<10)

func TestADownloadArrivesWhileItIsWrittenAndAFailureBreaksItOff(t *testing.T) {
	arrived := make(chan struct{})
	response := startTestDownload(t, func(_ context.Context, w io.Writer) error {
		_, err := io.WriteString(w, firstPart)
		<-arrived
		return errors.Join(err, errors.New("the disk has gone"))
	})
	defer response.Body.Close()
	_, err := io.ReadFull(response.Body, make([]byte, len(firstPart)/2))
	close(arrived)
	must(t, err)
	if _, err := io.ReadAll(response.Body); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Fatalf("the short file ended with %v, and so passes for a whole one", err)
	}
}

func TestADownloadEndsWhenItsClientLeaves(t *testing.T) {
	ended := make(chan struct{})
	response := startTestDownload(t, func(_ context.Context, w io.Writer) (err error) {
		defer close(ended)
		for err == nil {
			_, err = io.WriteString(w, firstPart)
		}
		return err
	})
	must(t, response.Body.Close())
	<-ended
}

func TestADownloadThatHasNotBegunEndsWithItsRequest(t *testing.T) {
	request, cancel := context.WithCancel(t.Context())
	_, err := newTestServer(t).streamer().Download(request, func(ctx context.Context, _ io.Writer) error {
		cancel()
		<-ctx.Done() // as while it waits for its turn
		return ctx.Err()
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("it ended with %v", err)
	}
}
