package main

import (
	"log/slog"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const (
	// heapShare leaves a part of the memory to SQLite and the program's code, which Go does not count.
	heapShare = 0.85
	// dataShare allows for the data size counting addresses, which Go keeps even when it gives their memory back.
	dataShare = 0.5

	importGCPercent = 50
)

// limitMemory tells Go how much memory there is, unless GOMEMLIMIT does. Go then
// collects sooner as it nears the limit, and an import that would not fit is refused.
func limitMemory() {
	// Where nothing can be found out, Go keeps its default of no limit.
	_, _ = memlimit.Set(memlimit.WithRatio(heapShare), memlimit.WithLogger(slog.New(slog.DiscardHandler)),
		memlimit.WithProvider(lowestOf(memlimit.FromSystem, memlimit.FromCgroup, memlimit.ApplyRatio(dataSizeLimit, dataShare))))
}

// collectSooner has Go collect garbage at 1.5 times the live data instead of twice, unless GOGC says otherwise.
// It is for a command that holds a whole file, and has a core to spare while SQLite writes.
func collectSooner() (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	before := debug.SetGCPercent(importGCPercent)
	return func() { debug.SetGCPercent(before) }
}

func lowestOf(providers ...memlimit.Provider) memlimit.Provider {
	return func() (lowest uint64, err error) {
		for _, provider := range providers {
			if limit, err := provider(); err == nil && (lowest == 0 || limit < lowest) {
				lowest = limit
			}
		}
		if lowest == 0 {
			return 0, memlimit.ErrNoLimit
		}
		return lowest, nil
	}
}

// dataSizeLimit gives what ulimit -d or systemd's LimitDATA has set on Linux.
func dataSizeLimit() (uint64, error) {
	limits, err := os.ReadFile("/proc/self/limits")
	match := regexp.MustCompile(`Max data size +(\d+)`).FindSubmatch(limits)
	if err != nil || match == nil {
		return 0, memlimit.ErrNoLimit
	}
	return strconv.ParseUint(string(match[1]), 10, 64)
}
