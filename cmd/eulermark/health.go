package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"time"
)

const maxHealthBytes = 4 << 10

// healthCommand opens no database, so it cannot make or upgrade one, and needs no access to the data folder.
type healthCommand struct {
	Listen  string        `default:"127.0.0.1:8080" env:"EULERMARK_LISTEN" help:"Address on which the server listens."`
	Timeout time.Duration `default:"5s" help:"How long to wait for the answer."`
}

func (cmd *healthCommand) Run(ctx context.Context, streams *console) error {
	if cmd.Timeout <= 0 {
		return errors.New("--timeout must be more than 0")
	}
	address, err := dialAddress(cmd.Listen)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, cmd.Timeout)
	defer cancel()
	switch err := askHealth(ctx, address); {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the server at %s gave no answer within %s", address, cmd.Timeout)
	case err != nil:
		return fmt.Errorf("the server at %s is not healthy: %w", address, err)
	}
	_, err = fmt.Fprintln(streams.out, "healthy")
	return err
}

// dialAddress is where this machine reaches a server that was told to listen on an address.
func dialAddress(listen string) (string, error) {
	host, port, err := net.SplitHostPort(listen)
	if err != nil {
		return "", fmt.Errorf("--listen %q is not of the form HOST:PORT", listen)
	}
	if port == "" || port == "0" {
		return "", fmt.Errorf("--listen %q leaves the port open: name the one that the server printed", listen)
	}
	// Go listens on both IP versions for any of these.
	if host == "" || net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	return net.JoinHostPort(host, port), nil
}

func askHealth(ctx context.Context, address string) error {
	target := url.URL{Scheme: "http", Host: address, Path: "/health"}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, target.String(), nil)
	if err != nil {
		return err
	}
	// A bare transport uses no proxy and follows no redirect, so only this address can answer.
	response, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answers %s", target.Path, response.Status)
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, maxHealthBytes))
	if err != nil {
		return err
	}
	var answer struct{ Status string }
	if json.Unmarshal(body, &answer) != nil || answer.Status != "healthy" {
		return fmt.Errorf("%s answers %.80q", target.Path, body)
	}
	return nil
}
