package main

import (
	"context"
	"fmt"
	"io"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/jsonl"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/diagram/tidy"
)

// diagramCommand groups the commands that work on JSON Lines and need no library.
type diagramCommand struct {
	Check  diagramCheckCommand  `cmd:"" help:"Say whether each drawing is wellformed, and list its zones or faults."`
	Layout diagramLayoutCommand `cmd:"" help:"Draw each description as a wellformed diagram."`
	Tidy   diagramTidyCommand   `cmd:"" help:"Make each drawing rounder without changing what it says."`
	Render diagramRenderCommand `cmd:"" help:"Write one drawing as a picture to standard output."`
}

type diagramCheckCommand struct {
	File string `arg:"" help:"Drawings as JSON Lines, or - for standard input."`
}

func (c *diagramCheckCommand) Run(ctx context.Context, streams *console) error {
	return withInput(ctx, c.File, streams, func(lines io.Reader) error { return jsonl.Check(lines, streams.out) })
}

type diagramLayoutCommand struct {
	File string `arg:"" help:"Descriptions as JSON Lines, or - for standard input."`
	Mode string `enum:"exact,readable" default:"exact" help:"exact draws every zone; readable uses only ellipses and may leave out rare zones."`
}

func (c *diagramLayoutCommand) Run(ctx context.Context, streams *console) error {
	draw := layout.Exact
	if c.Mode == "readable" {
		draw = layout.Readable
	}
	return withInput(ctx, c.File, streams, func(lines io.Reader) error { return jsonl.Layout(ctx, lines, streams.out, draw) })
}

type diagramTidyCommand struct {
	File   string `arg:"" help:"Drawings as JSON Lines, or - for standard input."`
	Method string `enum:"smooth,force,climb,random" default:"smooth" help:"smooth is EulerSmooth, force is eulerForce, and climb and random improve the layout metrics with the fast and the random hill climber."`
}

func (c *diagramTidyCommand) Run(ctx context.Context, streams *console) error {
	return withInput(ctx, c.File, streams, func(lines io.Reader) error { return jsonl.Tidy(ctx, lines, streams.out, c.improve) })
}

func (c *diagramTidyCommand) improve(ctx context.Context, d diagram.Drawing, settings tidy.SmoothSettings, options tidy.Options) (diagram.Drawing, error) {
	switch c.Method {
	case "force":
		return tidy.Force(ctx, d, options)
	case "climb", "random":
		return tidy.Climb(ctx, d, tidy.ClimbSettings{Random: c.Method == "random"}, options)
	}
	return tidy.Smooth(ctx, d, settings, options)
}

type diagramRenderCommand struct {
	File   string `arg:"" help:"Drawings as JSON Lines, or - for standard input. Only one line is drawn."`
	Format string `enum:"svg,png" default:"svg" help:"svg or png."`
	Name   string `help:"Draw the line that has this name, and not the first."`
	Width  int    `default:"1200" help:"Of a PNG, in pixels."`
	Height int    `help:"Of a PNG, in pixels. By default it follows the drawing's shape."`
}

func (c *diagramRenderCommand) Run(ctx context.Context, streams *console) error {
	warn := func(warning string) { _, _ = fmt.Fprintln(streams.err, "eulermark: warning:", warning) }
	return withInput(ctx, c.File, streams, func(lines io.Reader) error {
		picture, err := jsonl.Picture(lines, c.Name, warn)
		if err != nil {
			return err
		}
		if c.Format == "svg" {
			return render.SVG(streams.out, picture)
		}
		if texts := render.Misprints(picture); len(texts) > 0 {
			warn(fmt.Sprintf("the PNG misprints %q: it lacks a font, or cannot join letters or mix directions; use SVG", texts))
		}
		return render.PNG(streams.out, picture, c.Width, c.Height)
	})
}
