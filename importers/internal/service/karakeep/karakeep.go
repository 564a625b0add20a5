// Package karakeep connects to a karakeep account.
package karakeep

import (
	"errors"
	"net/http"

	"github.com/eulermark/eulermark/importers/internal/service"
)

// New returns the account that the token opens.
func New(_, _ string, _ *http.Client) (service.Service, error) {
	return nil, errors.ErrUnsupported
}
