package main

import (
	"io"
	"log/slog"
)

type logFlags struct {
	LogFormat string `default:"text" enum:"text,json" env:"EULERMARK_LOG_FORMAT" help:"Form of the log on standard error: text or json."`
	LogLevel  string `default:"info" enum:"debug,info,warn,error" env:"EULERMARK_LOG_LEVEL" help:"Least level that is logged: debug, which has every request, info, warn or error."`
}

var logLevels = map[string]slog.Level{"debug": slog.LevelDebug, "info": slog.LevelInfo, "warn": slog.LevelWarn, "error": slog.LevelError}

func (f logFlags) isJSON() bool { return f.LogFormat == "json" }

func (f logFlags) logger(w io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: logLevels[f.LogLevel]}
	if f.isJSON() {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

// notices is where lines for people go. They stay out of a log that a program reads.
func (f logFlags) notices(streams *console) io.Writer {
	if f.isJSON() {
		return streams.out
	}
	return streams.err
}

// A loggedError has been reported already.
type loggedError struct{ error }
