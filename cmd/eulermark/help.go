package main

import (
	"fmt"
	"strings"

	"github.com/alecthomas/kong"
)

type example struct{ purpose, line string }

// examples end the help of each command. A test parses them all.
var examples = map[string][]example{
	"eulermark": {
		{"Bring in a browser's bookmarks", "eulermark import bookmarks.html"},
		{"Serve them on http://127.0.0.1:8080", "eulermark"},
		{"Keep the library in a folder of your choice", "eulermark --data ./marks"},
	},
	"eulermark serve": {
		{"Use another port", "eulermark serve --listen 127.0.0.1:9000"},
		{"Run behind an HTTPS proxy on this machine", "eulermark serve --trusted-proxy 127.0.0.1 --url https://marks.example.org"},
		{"Give the owner a first password without a link", "eulermark serve --owner-password-file password.txt"},
		{"Let that proxy log people in", "eulermark serve --trusted-proxy 127.0.0.1 --login-header Remote-User"},
		{"Log every request, as JSON", "eulermark serve --log-format json --log-level debug"},
	},
	"eulermark health": {{"Check a server that listens on another port", "eulermark health --listen 127.0.0.1:9000"}},
	"eulermark import": {
		{"See what a file would add", "eulermark import bookmarks.html --dry-run"},
		{"Import for another account, without making tags of folders", "eulermark import bookmarks.html --user ada --folders ignore"},
		{"Read from a pipe", "gunzip -c library.json.gz | eulermark import -"},
	},
	"eulermark export": {
		{"Write everything, diagrams included", "eulermark export > library.json"},
		{"Give a browser its folders back", "eulermark export --format netscape --folders tree > bookmarks.html"},
		{"Give a browser a folder for each zone", "eulermark export --format netscape --diagram Reading --folders zones > bookmarks.html"},
		{"List the matches of a search", "eulermark export --format markdown --search '#go !unread'"},
	},
	"eulermark sync": {
		{"Connect to Pinboard", "eulermark sync add pinboard < token.txt"},
		{"Sync all connections", "eulermark sync"},
	},
	"eulermark sync run": {
		{"See what would change on both sides", "eulermark sync run pinboard --dry-run"},
		{"Approve the first push", "eulermark sync run pinboard --yes"},
		{"Reach a service on your own network", "eulermark sync run linkding --allow-private 192.168.1.20"},
	},
	"eulermark sync add": {
		{"Fetch from Pinboard once a day", "eulermark sync add pinboard --mode pull --every 24h < token.txt"},
		{"Sync both ways, deletions too", "eulermark sync add linkding https://links.example.org --deletions < token.txt"},
	},
	"eulermark sync list":   {{"See how each connection's last run went", "eulermark sync list"}},
	"eulermark sync test":   {{"Try a new connection before its first run", "eulermark sync test linkding"}},
	"eulermark sync remove": {{"Stop syncing with Pinboard", "eulermark sync remove pinboard"}},
	"eulermark token": {
		{"Make a token for the owner", "eulermark token"},
		{"List another account's tokens", "eulermark token list --user ada"},
	},
	"eulermark token add":    {{"Make a token that you will recognise later", "eulermark token add --name 'phone app'"}},
	"eulermark token list":   {{"Find the ID of a token", "eulermark token list"}},
	"eulermark token revoke": {{"Revoke the token whose ID is 3", "eulermark token revoke 3"}},
	"eulermark library":      {{"List the owner's team libraries", "eulermark library"}},
	"eulermark library list": {{"Find the ID to give to --library", "eulermark library list --user ada"}},
	"eulermark user": {
		{"Invite someone", "eulermark user add ada"},
		{"Get back in when the owner's password is lost", "eulermark user passwd"},
	},
	"eulermark user add":  {{"Print a link that works from other machines", "eulermark user add ada --url https://marks.example.org"}},
	"eulermark user list": {{"See who has set a password", "eulermark user list"}},
	"eulermark user link": {
		{"Make the proxy's user olga the owner", "eulermark user link owner olga --proxy"},
		{"Link a provider's subject", "eulermark user link ada 24400320 --oidc-issuer https://id.example.org"},
	},
	"eulermark user unlink":     {{"Take the proxy's user olga from her account", "eulermark user unlink olga --proxy"}},
	"eulermark user identities": {{"See who logs in by single sign-on", "eulermark user identities"}},
	"eulermark user passwd": {
		{"Print a new link for an account", "eulermark user passwd ada"},
		{"Set the owner's password from a file", "eulermark user passwd --stdin < password.txt"},
	},
	"eulermark user remove": {{"Keep a copy, and then remove the account", "eulermark export --user ada > ada.json && eulermark user remove ada"}},
	"eulermark backup":      {{"Copy the database, even while the server runs", "eulermark backup monday.db"}},
	"eulermark restore":     {{"Go back to a backup", "eulermark restore monday.db"}},
	"eulermark diagram": {
		{"Draw a description, round it off and make a picture", "eulermark diagram layout sets.jsonl | eulermark diagram tidy - | eulermark diagram render - > sets.svg"},
	},
	"eulermark diagram check": {
		{"Check each line of a file", "eulermark diagram check drawings.jsonl"},
		{"Check one ellipse", `echo '{"curves":[{"label":"a","ellipse":{"cx":0,"cy":0,"rx":90,"ry":60}}]}' | eulermark diagram check -`},
	},
	"eulermark diagram layout": {
		{"Draw b inside a", `echo '{"zones":[{"tags":["a"],"count":3},{"tags":["a","b"],"count":1}]}' | eulermark diagram layout -`},
		{"Use only ellipses", "eulermark diagram layout sets.jsonl --mode readable > drawings.jsonl"},
	},
	"eulermark diagram tidy": {
		{"Tidy by forces", "eulermark diagram tidy drawings.jsonl --method force > tidied.jsonl"},
		{"Tidy by random moves, and keep ellipses", "eulermark diagram tidy drawings.jsonl --method random > tidied.jsonl"},
	},
	"eulermark diagram render": {
		{"Draw the first line", "eulermark diagram render drawings.jsonl > first.svg"},
		{"Draw the line named fruit for a slide", "eulermark diagram render drawings.jsonl --name fruit --format png --width 1920 > fruit.png"},
	},
	"eulermark version": {{"Tell which version is installed", "eulermark version"}},
}

// printHelp adds the examples itself, since kong would wrap their lines.
func printHelp(options kong.HelpOptions, ctx *kong.Context) error {
	if err := kong.DefaultHelpPrinter(options, ctx); err != nil {
		return err
	}
	var text strings.Builder
	for _, e := range examples[commandPath(ctx.Selected())] {
		fmt.Fprintf(&text, "\n  # %s\n  %s\n", e.purpose, e.line)
	}
	_, err := fmt.Fprint(ctx.Stdout, "\nExamples:", text.String())
	return err
}

// commandPath is what one types to reach a command. Nil stands for the root.
func commandPath(command *kong.Node) string {
	if command == nil || command.Parent == nil {
		return programName
	}
	return commandPath(command.Parent) + " " + command.Name
}
