package main

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pressly/goose/v3"

	"github.com/eulermark/eulermark/migrations"
)

type writerFunc func([]byte)

func (write writerFunc) Write(text []byte) (int, error) {
	write(text)
	return len(text), nil
}

// jsonLogOfAVisit runs a server until its password link has been opened, and returns the messages of its log.
func jsonLogOfAVisit(t *testing.T, flags ...string) string {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	visit := func(notice []byte) {
		link := regexp.MustCompile(`http://\S+/password/\w+`).Find(notice)
		if link == nil {
			return
		}
		go func() {
			defer stop()
			response, err := http.Get(string(link))
			if err != nil {
				t.Error(err)
				return
			}
			response.Body.Close()
		}()
	}
	var log bytes.Buffer
	args := append([]string{"serve", "--listen", "127.0.0.1:0", "--log-format", "json"}, flags...)
	if err := run(ctx, args, &console{out: writerFunc(visit), err: &log}); err != nil {
		t.Fatal(err)
	}
	var messages []string
	for line := range strings.Lines(log.String()) {
		var record struct{ Msg string }
		if err := json.Unmarshal([]byte(line), &record); err != nil {
			t.Fatalf("%q is not JSON: %v", line, err)
		}
		messages = append(messages, record.Msg)
	}
	return strings.Join(messages, ", ")
}

func TestLogLevels(t *testing.T) {
	for level, want := range map[string]string{
		"debug": `^(migrated, )+started, request, stopping, stopped$`,
		"info":  `^started, stopping, stopped$`,
		"warn":  `^$`,
	} {
		newShell(t)
		if got := jsonLogOfAVisit(t, "--log-level", level); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("at %s the log has %q, want %s", level, got, want)
		}
	}
	newShell(t).fails("must be one of", "serve", "--log-level", "loud")
}

func TestAnUpgradeIsLogged(t *testing.T) {
	db, err := sql.Open("sqlite3", filepath.Join(newShell(t).data, "eulermark.db"))
	if err != nil {
		t.Fatal(err)
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, db, migrations.Files)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := provider.UpTo(t.Context(), int64(len(provider.ListSources())-1)); errors.Join(err, db.Close()) != nil {
		t.Fatal("no old database:", err)
	}
	if got, want := jsonLogOfAVisit(t), "upgrading the database, migrated, started, stopping, stopped"; got != want {
		t.Errorf("the log has %q, want %q", got, want)
	}
}

func TestAFailedStartIsALineOfTheJSONLog(t *testing.T) {
	newShell(t)
	var log bytes.Buffer
	err := run(t.Context(), []string{"--listen", "127.0.0.1:99999", "--log-format", "json"}, &console{out: io.Discard, err: &log})
	var record struct{ Level, Error string }
	if json.Unmarshal(log.Bytes(), &record) != nil || record.Level != "ERROR" || !strings.Contains(record.Error, "--listen") {
		t.Errorf("the log is %q", &log)
	}
	if !errors.As(err, new(loggedError)) {
		t.Errorf("%v would be printed a second time", err)
	}
}
