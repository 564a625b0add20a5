package main

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

func testParser(t *testing.T, out io.Writer) *kong.Kong {
	t.Helper()
	parser, err := newParser(t.Context(), &console{out: out, err: out})
	if err != nil {
		t.Fatal(err)
	}
	return parser
}

// printedBeforeExit returns the output of a flag that ends the program.
func printedBeforeExit(t *testing.T, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	parser, status := testParser(t, &out), -1
	parser.Exit = func(code int) { status = code }
	_, _ = parser.Parse(args) // it goes on after Exit, and may then miss an argument
	if status != 0 {
		t.Errorf("%q ends with the status %d", args, status)
	}
	return out.String()
}

func commandsFrom(node *kong.Node) []*kong.Node {
	all := []*kong.Node{node}
	for _, child := range node.Children {
		all = append(all, commandsFrom(child)...)
	}
	return all
}

var shellWord = regexp.MustCompile(`'[^']*'|\S+`)

// invocations returns the arguments of each call of the program in a line for the shell.
func invocations(line string) (calls [][]string) {
	inCall := false
	for _, word := range shellWord.FindAllString(line, -1) {
		switch {
		case slices.Contains([]string{"|", "&&", "<", ">"}, word):
			inCall = false
		case inCall:
			calls[len(calls)-1] = append(calls[len(calls)-1], strings.Trim(word, "'"))
		case word == programName:
			calls, inCall = append(calls, nil), true
		}
	}
	return calls
}

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	commands := commandsFrom(testParser(t, io.Discard).Model.Node)
	if len(commands) != len(examples) {
		t.Errorf("there are %d commands, and examples for %d", len(commands), len(examples))
	}
	for _, command := range commands {
		path := commandPath(command)
		sentences := map[string]string{path: command.Help}
		for _, value := range command.Values() {
			sentences[path+" "+value.Name] = value.Help
		}
		for of, sentence := range sentences {
			if !strings.HasSuffix(sentence, ".") {
				t.Errorf("the help of %q is no sentence: %q", of, sentence)
			}
		}
		if len(examples[path]) == 0 {
			t.Errorf("%q has no example", path)
		}
		help := printedBeforeExit(t, append(strings.Fields(path)[1:], "--help")...)
		for _, e := range examples[path] {
			if !strings.Contains(help, "# "+e.purpose+"\n  "+e.line+"\n") {
				t.Errorf("the help of %q lacks %q:\n%s", path, e.line, help)
			}
		}
	}
}

func TestExamplesParseAndUseTheirCommand(t *testing.T) {
	for path, ofCommand := range examples {
		for _, e := range ofCommand {
			usesCommand := false
			for _, args := range invocations(e.line) {
				parsed, err := testParser(t, io.Discard).Parse(args)
				if err != nil {
					t.Fatalf("%s: %v", e.line, err)
				}
				usesCommand = usesCommand || strings.HasPrefix(commandPath(parsed.Selected())+" ", path+" ")
			}
			if !usesCommand {
				t.Errorf("%q is no example of %q", e.line, path)
			}
		}
	}
}

func TestExamplesThatBringTheirInputWork(t *testing.T) {
	sh, echo := newShell(t), regexp.MustCompile(`^echo '([^']*)' \|`)
	for _, ofCommand := range examples {
		for _, e := range ofCommand {
			if match := echo.FindStringSubmatch(e.line); match != nil {
				sh.input = match[1]
				sh.prints(`"wellformed":true|"curves":\[\{`, invocations(e.line)[0]...)
			}
		}
	}
}
