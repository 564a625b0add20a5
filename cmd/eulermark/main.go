// Eulermark is a self-hosted bookmark manager whose interface is an Euler diagram.
//
// This package is only flags and wiring. Start with commandLine in main.go: each
// of its commands is a struct of flags with a Run method, in the file of that name.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/alecthomas/kong"
)

const programName = "eulermark"

// commandLine is the table of commands. A command's Run method may ask for any
// of context.Context, *libraryFlags and *console.
type commandLine struct {
	// Embedded here and in no command, so that they work before and after a command's name.
	libraryFlags

	VersionFlag kong.VersionFlag `name:"version" help:"Print the version."`

	Serve  serveCommand  `cmd:"" default:"withargs" help:"Run the server. This is the default command."`
	Health healthCommand `cmd:"" help:"Ask the running server whether it is healthy, and fail if it is not."`
	Import importCommand `cmd:"" help:"Add the links of a bookmark file to the library."`
	Export exportCommand `cmd:"" help:"Write the library, or a part of it, to standard output."`
	Sync   syncCommand   `cmd:"" help:"Sync the library with bookmarking services."`
	Token  tokenCommand  `cmd:"" help:"Make, list and revoke API tokens."`
	Users  userCommand   `cmd:"" name:"user" help:"Manage accounts."`

	Libraries libraryCommand `cmd:"" name:"library" help:"List team libraries."`

	Backup  backupCommand  `cmd:"" help:"Copy the database, with all its accounts, to a new file."`
	Restore restoreCommand `cmd:"" help:"Check a backup and put it in place of the database. Stop the server first."`

	Diagram diagramCommand `cmd:"" help:"Work on diagram files, without a library."`
	Version versionCommand `cmd:"" help:"Print the version."`
}

// console is where a command reads and writes: results go to out, messages and progress to err.
type console struct {
	in  io.Reader
	out io.Writer
	err io.Writer
}

func main() {
	runtime.MemProfileRate = 0 // nothing reads the profile, whose table takes 1.4 MB
	limitMemory()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks the command to finish. A second one ends the process.
	context.AfterFunc(ctx, stop)
	if err := run(ctx, os.Args[1:], &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}); err != nil {
		if !errors.As(err, new(loggedError)) {
			fmt.Fprintln(os.Stderr, "eulermark:", err)
		}
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, streams *console) error {
	parser, err := newParser(ctx, streams)
	if err != nil {
		return err
	}
	command, err := parser.Parse(args)
	if err != nil {
		return fmt.Errorf("%w (see eulermark --help)", err)
	}
	return command.Run()
}

func newParser(ctx context.Context, streams *console) (*kong.Kong, error) {
	var line commandLine
	line.log = slog.New(slog.NewTextHandler(streams.err, nil))
	return kong.New(&line,
		kong.Name(programName),
		kong.Description("A bookmark manager whose interface is an Euler diagram."),
		kong.Vars{"version": version()},
		kong.Writers(streams.out, streams.err),
		kong.Help(printHelp),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(&line.libraryFlags, streams),
	)
}
