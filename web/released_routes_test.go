package web

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const releasedRoutes = "testdata/released-routes.txt"

var isRelease = flag.Bool("release", false, "add today's routes to those that are promised")

func TestEveryReleasedRouteIsStillServed(t *testing.T) {
	parameter := regexp.MustCompile(`:\w+`) // its name is no part of a request
	var served []string
	for _, route := range newTestServer(t).app.GetRoutes(true) {
		served = append(served, route.Method+" "+parameter.ReplaceAllString(route.Path, ":"))
	}
	stored, err := os.ReadFile(releasedRoutes)
	must(t, err)
	for line := range strings.Lines(string(stored)) {
		if route := strings.TrimSpace(line); !slices.Contains(served, route) {
			t.Errorf("%s was released, and must keep working", route)
		}
	}
	if *isRelease && !t.Failed() {
		slices.Sort(served)
		must(t, os.WriteFile(releasedRoutes, []byte(strings.Join(slices.Compact(served), "\n")+"\n"), 0o600))
	}
}
