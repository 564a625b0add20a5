package panics

import (
	"errors"
	"io"
	"log/slog"
	"strings"
	"testing"
)

func TestCatchReturnsAnErrorOrAPanicWithItsStack(t *testing.T) {
	if err := Catch(func() error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
	err := Catch(func() error { panic("out of order") })
	if err == nil || !strings.Contains(err.Error(), "out of order") || !strings.Contains(err.Error(), "panics_test.go") {
		t.Errorf("got %v", err)
	}
}

func TestLogNamesTheTaskAndTheStack(t *testing.T) {
	var logged strings.Builder
	func() {
		defer Log(slog.New(slog.NewTextHandler(&logged, nil)), "sweeping")
		panic("out of order")
	}()
	for _, want := range []string{"level=ERROR", "task=sweeping", "out of order", "panics_test.go"} {
		if !strings.Contains(logged.String(), want) {
			t.Errorf("the log lacks %q: %s", want, &logged)
		}
	}
}
