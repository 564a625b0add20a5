// Package store keeps accounts and their libraries in one SQLite file. Each use case is one
// method and one transaction, and all SQL about them lives here.
//
// [Open] returns a [Store], which has the accounts, logins and tokens. [Store.Library] returns one
// account's [Library], which has everything else. A write to a library returns the [Step] that
// [Library.Undo] reverses. A refusal is an [*Error], and has changed nothing.
//
// To read the code, start with library.go, which has the three ways to run a transaction (query,
// perform and write), and then follow [Library.Drop] from drop.go. A few words recur:
//
//   - A txn is a transaction bound to one account. Its writes note their changes (changes.go), which
//     become a step (history.go) that a reversal takes back (undo.go).
//   - A loadedDiagram is a diagram's rows, its geometry the zones that its curves make, and its membership
//     the bookmarks in them. The three make a [View] (view.go).
//   - A catalog is the copy in memory that searches scan.
//
// caches.go lists what is kept in memory; memberships and catalogs catch up by version.go. Size limits are
// in limits.go, the queues for slow work in turns.go, and geometry.go keeps geometry outside the write lock.
//
// What is not a use case has a package under internal, which can be read and tested alone:
//
//   - The file: database (connections and their tuning) and datafolder (creation, migration, backup).
//   - Access and concurrency: credential, turns, watch and cache.
//   - Diagrams: drawing (geometry), grouping (bookmarks by zone) and spots (where dots were).
//   - Text: identity, search, catalog, mention, suggest, topics, twins and redact.
package store
