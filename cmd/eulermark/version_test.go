package main

import (
	"runtime/debug"
	"testing"
)

func TestVersionPrefersTheStamp(t *testing.T) {
	stampedVersion = "v1.2.3"
	defer func() { stampedVersion = "" }()
	newShell(t).prints(`^v1\.2\.3\n$`, "version")
	if got := printedBeforeExit(t, "--version"); got != "v1.2.3\n" {
		t.Errorf("--version prints %q", got)
	}
}

func TestVersionOfBuild(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef0123456789abcdef01234567"}
	for want, info := range map[string]*debug.BuildInfo{
		"(devel)":            nil,
		"v0.3.0":             {Main: debug.Module{Version: "v0.3.0"}, Settings: []debug.BuildSetting{commit}},
		"0123456789ab":       {Main: debug.Module{Version: "(devel)"}, Settings: []debug.BuildSetting{commit, {Key: "vcs.modified", Value: "false"}}},
		"0123456789ab+dirty": {Settings: []debug.BuildSetting{{Key: "vcs.modified", Value: "true"}, commit}},
	} {
		if got := versionOfBuild(info); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
