// Package web serves Eulermark's pages and its APIs. [New] makes the [Server].
//
// This package holds the server and the route table: routes.go lists all middleware and routes in
// order, and openapi.yaml describes them. A handler parses the request, calls the store and renders
// the answer; internal/jsonapi/drops.go is a short example. The handlers are under internal, by audience:
//
//   - jsonapi: the JSON API, including what linkding's clients expect
//   - pinboard: Pinboard's API
//   - pages: the HTML pages and their forms
//   - shares: what a share's key opens to visitors
//
// They build on these packages:
//
//   - views: the templ templates; *_templ.go is generated
//   - payload: the JSON shapes that several of them send
//   - auth, limits: who sent a request, and how much they may ask
//   - request, respond, stream, problem: reading requests, and sending replies, long replies and errors
//   - jobs: work in the background
//   - staticfiles: the embedded scripts and styles
//   - spelling, pasttense, lists: tags as single words, the wording of finished steps, and conversion of slices
package web
