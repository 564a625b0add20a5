package browsertest

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
)

func TestAChangeByAnotherClientShowsWithoutAReload(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 150))
	c.waitCount(".dot", 2)

	query := url.Values{
		"auth_token": {"owner:" + strings.TrimSpace(c.server.Run("token"))},
		"url":        {"https://example.net/generics"}, "description": {"Generics"}, "tags": {"go"},
	}
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+c.server.Address+"/v1/posts/add?"+query.Encode(), nil)
	must(t, err)
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	must(t, response.Body.Close())
	c.waitCount(".dot", 3)

	c.visit("http://" + c.server.Address + "/bookmarks?q=generics")
	c.waitRows("Generics")
}
