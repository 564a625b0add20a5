package main

import (
	"fmt"
	"runtime/debug"
)

// stampedVersion is set by make dist.
var stampedVersion string

type versionCommand struct{}

func (*versionCommand) Run(streams *console) error {
	_, err := fmt.Fprintln(streams.out, version())
	return err
}

func version() string {
	if stampedVersion != "" {
		return stampedVersion
	}
	info, _ := debug.ReadBuildInfo()
	return versionOfBuild(info)
}

// versionOfBuild gives the module's version, or else the commit, as far as Go has recorded them.
func versionOfBuild(info *debug.BuildInfo) string {
	const unknown = "(devel)" // Go's own word
	if info == nil {
		return unknown
	}
	if info.Main.Version != "" && info.Main.Version != unknown {
		return info.Main.Version
	}
	commit, dirty := unknown, ""
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = fmt.Sprintf("%.12s", setting.Value)
		case setting.Key == "vcs.modified" && setting.Value == "true":
			dirty = "+dirty"
		}
	}
	return commit + dirty
}
