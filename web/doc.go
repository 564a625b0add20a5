// Package web serves Eulermark's pages and its JSON API. A handler parses the request, calls the
// store and renders the answer. [New] makes the [Server].
//
// To read the code, start with routes.go, which lists the middleware and the routes in order, and
// then a short handler such as api_drops.go. errors.go turns every error into a reply. Files are
// named for what they serve:
//
//   - api_*: the JSON API, which openapi.yaml describes
//   - linkding*, pinboard*: what the clients of those services expect
//   - share_*, visitor_*: the forms of a share, and the routes that its key opens
//   - pages.go, *.templ: the pages; *_templ.go is generated
package web
