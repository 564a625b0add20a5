package syncer

import (
	"errors"
	"net/url"
	"strings"
)

// shortestSecret keeps a mistyped token of a letter or two from blanking those letters in every message.
const shortestSecret = 4

// redact takes the token out of an error, in case a service has repeated it.
func redact(err error, token string) error {
	if err == nil {
		return nil
	}
	message := err.Error()
	_, afterUser, _ := strings.Cut(token, ":") // Pinboard's tokens start with the user's name
	for _, secret := range []string{token, url.QueryEscape(token), afterUser, url.QueryEscape(afterUser)} {
		if len(secret) >= shortestSecret {
			message = strings.ReplaceAll(message, secret, "[token]")
		}
	}
	if message == err.Error() {
		return err
	}
	return errors.New(message)
}
