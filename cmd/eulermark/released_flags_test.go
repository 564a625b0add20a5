package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

const releasedFlags = "testdata/released/command-line.txt"

var isRelease = flag.Bool("release", false, "add today's commands and flags to those that are promised")

// factsOf has a line for each thing that a script may rely on in a command.
func factsOf(node *kong.Node) []string {
	command := strings.TrimSpace(programName + " " + node.Path())
	facts := []string{command}
	var required []string
	describe := func(name string, value *kong.Value) {
		facts = append(facts, fmt.Sprintf("%s: %s is %s, by default %q", command, name, value.Target.Kind(), value.Default))
		if value.Enum != "" {
			for _, choice := range value.EnumSlice() {
				facts = append(facts, fmt.Sprintf("%s: %s takes %s", command, name, choice))
			}
		}
		if value.Required {
			required = append(required, name)
		}
	}
	for i, argument := range node.Positional {
		describe(fmt.Sprintf("argument %d", i+1), argument)
	}
	for _, f := range node.Flags {
		describe("--"+f.Name, f.Value)
		spellings := slices.Concat(f.Envs, f.Aliases)
		if f.Short != 0 {
			spellings = append(spellings, "-"+string(f.Short))
		}
		if f.Tag.Negatable != "" {
			spellings = append(spellings, "--no-"+f.Name)
		}
		for _, spelling := range spellings {
			facts = append(facts, fmt.Sprintf("%s: --%s is also set by %s", command, f.Name, spelling))
		}
	}
	return append(facts, fmt.Sprintf("%s: requires %v", command, required))
}

func TestEveryReleasedCommandAndFlagIsStillThere(t *testing.T) {
	var facts []string
	for _, node := range commandsFrom(testParser(t, io.Discard).Model.Node) {
		facts = append(facts, factsOf(node)...)
	}
	stored, err := os.ReadFile(releasedFlags)
	succeed(t, err)
	for line := range strings.Lines(string(stored)) {
		if fact := strings.TrimSpace(line); !slices.Contains(facts, fact) {
			t.Errorf("this was released, and no longer holds: %s", fact)
		}
	}
	if *isRelease && !t.Failed() {
		succeed(t, os.WriteFile(releasedFlags, []byte(strings.Join(facts, "\n")+"\n"), 0o600))
	}
}
