package store

import (
	"context"
	"log/slog"
)

type logKey struct{}

// WithLog returns a context under which Open reports what it does to the schema. It is silent otherwise.
func WithLog(ctx context.Context, log *slog.Logger) context.Context {
	return context.WithValue(ctx, logKey{}, log)
}

func logOf(ctx context.Context) *slog.Logger {
	if log, found := ctx.Value(logKey{}).(*slog.Logger); found {
		return log
	}
	return slog.New(slog.DiscardHandler)
}
