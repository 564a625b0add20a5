package web

// An accessCase is a request that works for the owner. In its texts, {share}, {link}, {invitation}, {password},
// {icon} and {shared icon} are secrets, which strangers and other accounts get wrong.
type accessCase struct {
	query, body string
	status      int    // for the owner
	shows       string // in the owner's reply
	ada         int    // for another account, if not the owner's status. 404 for a route with an :id
	inTeam      int    // for a team's members, if not the owner's status
	viewer      int    // for a team's viewer, if not 403 for a write or an unsafe method, and else the owner's status
	stranger    int    // only for a route that needs no account
	effect      effect
	namesMore   bool // beside :id it names the owner's things, so ada gets 404 with an :id of her own too
}

// An effect is what the owner's request must do to the database.
type effect int

const (
	byMethod effect = iota // a safe method changes nothing, and any other something
	reads
	writes
	writesLater
)

var (
	aPage         = accessCase{status: 200}
	ownersThings  = accessCase{status: 200, shows: ownersMark}
	editorsThings = accessCase{status: 200, shows: ownersMark, viewer: 403}
	aSharedFile   = accessCase{status: 200, ada: 404, stranger: 404}
)

const (
	drawnURL     = "https://example.com/drawn"
	newPasswords = "password=another+password&repeat=another+password"
	farCurve     = `"ellipse":{"cx":0,"cy":600,"rx":90,"ry":90}`
)

// accessCases has a case for each route. HEAD takes that of GET, and so does Pinboard's POST.
var accessCases = map[string]accessCase{
	"GET /health":         {status: 200, stranger: 200},
	"GET /static/*":       {status: 200, stranger: 200},
	"GET /login":          {status: 200, ada: 303, stranger: 200},
	"POST /login":         {body: "name=owner&password={password}", status: 303, ada: 401, stranger: 401},
	"GET /password/:key":  {status: 200, shows: "bob", ada: 401, stranger: 401},
	"POST /password/:key": {body: newPasswords, status: 303, ada: 401, stranger: 401},

	// Single sign-on is off here. oidc_test.go tries these with a provider.
	"GET /login/oidc":                      {status: 303, stranger: 303},
	"GET /login/oidc/callback":             {query: "state=a&code=b", status: 303, stranger: 303},
	"POST /settings/identities":            {status: 404, effect: reads},
	"POST /settings/identities/:id/unlink": {status: 303},

	"GET /join/:key":  {status: 200, shows: ownersMark, ada: 404, stranger: 404},
	"POST /join/:key": {body: "name=new&" + newPasswords, status: 303, ada: 404, stranger: 404},

	"GET /icons/":          {query: "keys={icon}", status: 200, ada: 404, stranger: 404},
	"GET /icons/:icon.png": aSharedFile,

	"GET /s/:key":                 aSharedFile,
	"GET /s/:key/embed":           aSharedFile,
	"GET /s/:key/data":            aSharedFile,
	"GET /s/:key/dots":            {query: "x=0&y=0&width=9&height=9&spacing=1", status: 200, ada: 404, stranger: 404},
	"GET /s/:key/events":          aSharedFile,
	"GET /s/:key/feed.xml":        aSharedFile,
	"GET /s/:key/diagram.svg":     aSharedFile,
	"GET /s/:key/diagram.png":     aSharedFile,
	"GET /s/:key/preview.png":     aSharedFile,
	"GET /s/:key/export":          aSharedFile,
	"GET /s/:key/offline.html":    aSharedFile,
	"GET /s/:key/icons/":          {query: "keys={shared icon}", status: 200, ada: 404, stranger: 404},
	"GET /s/:key/icons/:icon.png": aSharedFile,
	"GET /s/:key/*":               {status: 404, shows: "nothing at this address", stranger: 404},

	"GET /v1/posts/update":   {status: 200, shows: "<update", effect: reads},
	"GET /v1/posts/add":      {query: "url=" + drawnURL + "&description=New", status: 200, shows: "done", effect: writes},
	"GET /v1/posts/delete":   {query: "url=" + drawnURL, status: 200, shows: "done", effect: writes},
	"GET /v1/posts/get":      {query: "url=" + drawnURL, status: 200, shows: ownersMark, effect: reads},
	"GET /v1/posts/recent":   {status: 200, shows: ownersMark, effect: reads},
	"GET /v1/posts/dates":    {status: 200, shows: `count="2"`, effect: reads},
	"GET /v1/posts/all":      {query: "tag=go", status: 200, shows: ownersMark, effect: reads},
	"GET /v1/posts/suggest":  {query: "url=" + drawnURL, status: 200, shows: ownersMark, effect: reads},
	"GET /v1/tags/get":       {status: 200, shows: ownersMark, effect: reads},
	"GET /v1/tags/delete":    {query: "tag=go", status: 200, shows: "done", effect: writes},
	"GET /v1/tags/rename":    {query: "old=go&new=sql", status: 200, shows: "done", effect: writes},
	"GET /v1/user/api_token": {status: 200, shows: "<result", effect: reads},
	"GET /v1/notes/list":     {status: 200, shows: "<notes", effect: reads},

	"GET /":              aPage,
	"GET /bookmarks":     aPage,
	"GET /import":        aPage,
	"GET /sync":          aPage,
	"GET /links":         aPage,
	"GET /rules":         aPage,
	"GET /tags":          aPage,
	"GET /inbox":         aPage,
	"GET /activity":      aPage,
	"GET /libraries":     aPage,
	"GET /team":          {status: 303, inTeam: 200},
	"GET /trash":         aPage,
	"GET /save":          {query: "url=" + drawnURL, status: 200, shows: ownersMark},
	"GET /bookmarks/new": {query: "url=" + drawnURL, status: 200, shows: ownersMark},

	"POST /logout":                     {status: 303},
	"GET /settings":                    ownersThings,
	"POST /settings/password":          {body: "current={password}&" + newPasswords, status: 303, ada: 400},
	"POST /settings/tokens":            {body: "name=phone", status: 200},
	"POST /settings/tokens/:id/revoke": {status: 303},
	"POST /settings/accounts/":         {body: "name=eve", status: 200, ada: 403},
	"POST /settings/accounts/link":     {body: "name=bob", status: 200, ada: 403},
	"GET /settings/accounts/remove":    {query: "name=bob", status: 200, ada: 403},
	"POST /settings/accounts/remove":   {body: "name=bob&confirm=bob", status: 303, ada: 403},

	"GET /api/bookmarks/":                {query: "diagram=1&zone=go&zone=sql", status: 200, shows: ownersMark, ada: 404},
	"POST /api/bookmarks/":               {body: `{"id":1,"url":"` + drawnURL + `","title":"New"}`, status: 201},
	"GET /api/bookmarks/archived/":       {query: "diagram=1", status: 200, ada: 404},
	"GET /api/bookmarks/shared/":         {query: "user=owner", status: 200, shows: ownersMark},
	"GET /api/bookmarks/check/":          {query: "url=" + drawnURL, status: 200, shows: ownersMark},
	"GET /api/bookmarks/tags/":           {query: "diagram=1", status: 200, shows: `"sql"`, ada: 404},
	"GET /api/bookmarks/ids/":            {query: "diagram=1&zone=go&zone=sql", status: 200, shows: "[1]", ada: 404},
	"POST /api/bookmarks/similar/":       {body: `{"bookmarks":[1]}`, status: 200, effect: reads, viewer: 200},
	"POST /api/bookmarks/bulk/":          {body: `{"bookmarks":[1],"add_tags":["new"]}`, status: 200, ada: 404},
	"POST /api/piles/accept/":            {body: `{"bookmarks":[1],"tags":["new"],"rejected":[2]}`, status: 200, ada: 404},
	"POST /api/rejections/":              {body: `{"bookmarks":[1],"tags":["go"]}`, status: 200, ada: 404},
	"POST /api/bookmarks/links/":         {body: `{"links":[{"url":"https://example.org"}],"tag_names":["go"]}`, status: 200},
	"POST /api/bookmarks/delete/":        {body: `{"bookmarks":[1]}`, status: 204, ada: 404},
	"GET /api/bookmarks/:id/":            ownersThings,
	"PUT /api/bookmarks/:id/":            {body: `{"id":1,"url":"https://example.org"}`, status: 200},
	"PATCH /api/bookmarks/:id/":          {body: `{"id":1,"title":"New"}`, status: 200},
	"DELETE /api/bookmarks/:id/":         {status: 204},
	"POST /api/bookmarks/:id/archive/":   {status: 204},
	"POST /api/bookmarks/:id/unarchive/": {status: 204, effect: reads}, // it is not archived
	"GET /api/bookmarks/:id/assets/":     aPage,
	"GET /api/openapi.yaml":              aPage,
	"GET /api/user/profile/":             aPage,

	"GET /duplicates":             aPage,
	"GET /api/duplicates/":        ownersThings,
	"GET /api/duplicates/check/":  {query: "url=" + drawnURL, status: 200, shows: ownersMark},
	"POST /api/duplicates/merge/": {body: `{"merges":[{"bookmarks":[2],"into":1}]}`, status: 204, ada: 404},

	"GET /api/trash/":          ownersThings,
	"POST /api/trash/restore/": {body: `{"bookmarks":[3]}`, status: 204, ada: 404},
	"POST /api/trash/empty/":   {body: `{"bookmarks":[3]}`, status: 204},

	"GET /api/links/":         {query: "verdict=moved", status: 200, shows: ownersMark},
	"POST /api/links/update/": {body: `{"bookmarks":[1]}`, status: 204, ada: 404},
	"GET /api/links/check/":   {status: 200, shows: `"moved":1`},
	"POST /api/links/check/":  {query: "q=matchless", status: 202},
	"PATCH /api/links/check/": {body: `{"running":false}`, status: 200, effect: reads},

	"GET /api/icons/fetch/":    {status: 200, shows: `"all":1`},
	"POST /api/icons/fetch/":   {status: 202, effect: reads}, // no icon is missing
	"DELETE /api/icons/fetch/": {status: 200, effect: reads},

	"GET /api/bundles/":             ownersThings,
	"POST /api/bundles/":            {body: `{"id":1,"name":"New"}`, status: 201},
	"GET /api/bundles/:id/":         ownersThings,
	"PUT /api/bundles/:id/":         {body: `{"name":"Renamed"}`, status: 200},
	"PATCH /api/bundles/:id/":       {body: `{"any_tags":"go"}`, status: 200},
	"DELETE /api/bundles/:id/":      {status: 204},
	"GET /api/searches/":            ownersThings,
	"POST /api/searches/":           {body: `{"id":1,"query":"drawn","tags":["new"],"apply":true}`, status: 201},
	"POST /api/searches/preview/":   {body: `{"query":"drawn","tags":["new"]}`, status: 200, shows: ownersMark, effect: reads, viewer: 200},
	"GET /api/searches/:id/":        ownersThings,
	"PATCH /api/searches/:id/":      {body: `{"name":"Renamed"}`, status: 200},
	"DELETE /api/searches/:id/":     {status: 204},
	"POST /api/searches/:id/apply/": {status: 200},

	"POST /api/tags/merges/":    {body: `{"merges":[{"tags":[1],"into":2}]}`, status: 204, ada: 404},
	"GET /api/folders/":         ownersThings,
	"GET /api/tags/":            ownersThings,
	"POST /api/tags/":           {body: `{"id":1,"name":"go","colour":"#112233"}`, status: 201},
	"GET /api/tags/related/":    {query: "tag=go", status: 200},
	"GET /api/tags/twins/":      aPage,
	"POST /api/tags/merge/":     {body: `{"tags":[1],"into":2}`, status: 200, ada: 404},
	"GET /api/tags/:id/":        {status: 200, shows: `"go"`},
	"PATCH /api/tags/:id/":      {body: `{"name":"golang"}`, status: 200},
	"DELETE /api/tags/:id/":     {status: 204},
	"POST /api/tags/:id/merge/": {body: `{"into":2}`, status: 200, namesMore: true},
	"GET /api/topics/":          aPage,

	"GET /api/diagrams/":                              ownersThings,
	"POST /api/diagrams/":                             {body: `{"id":1,"name":"New","scope":["go"]}`, status: 201},
	"GET /api/diagrams/:id/":                          ownersThings,
	"PATCH /api/diagrams/:id/":                        {body: `{"name":"New"}`, status: 200},
	"DELETE /api/diagrams/:id/":                       {status: 204},
	"GET /api/diagrams/:id/candidates/":               {status: 200, shows: `"counts":{"1":`},
	"GET /api/diagrams/:id/curves/:curve/candidates/": {status: 200, shows: `"count":`, namesMore: true},
	"GET /api/diagrams/:id/curves/:curve/mentions/":   {status: 200, shows: `"count":`, namesMore: true},

	"GET /api/map/":                          ownersThings,
	"POST /api/map/rearrange/":               ownersThings,
	"POST /api/map/hidden/":                  {body: `{"tags":["go"]}`, status: 200},
	"PATCH /api/map/islands/:island/":        {body: `{"name":"New"}`, status: 200},
	"DELETE /api/map/islands/:island/":       {status: 204},
	"POST /api/map/islands/:island/restore/": {status: 200, shows: ownersMark, effect: reads},
	"POST /api/map/islands/:island/keep/":    {status: 201, shows: ownersMark},

	"GET /api/map/view/":    {query: "island=diagram-1", status: 200, shows: ownersMark, ada: 404},
	"GET /api/map/dots/":    {query: "island=diagram-1&x=0&y=0&width=9&height=9&spacing=1", status: 200, shows: `"items":`, ada: 404},
	"POST /api/map/drops/":  {body: `{"island":"diagram-1","zone":["go"],"bookmarks":[1]}`, status: 200, ada: 404},
	"GET /api/map/matches/": {query: "island=diagram-1&q=drawn", status: 200, shows: `"count":1`, ada: 404},
	"GET /api/map/places/":  {query: "bookmark=1", status: 200, shows: `"diagram-1"`, ada: 404},

	"GET /api/diagrams/:id/matches/":          {query: "q=drawn+not+parked", status: 200, shows: `"dots":[1]`},
	"GET /api/diagrams/:id/dots/":             {query: "x=0&y=0&width=9&height=9&spacing=1", status: 200, shows: `"items":`},
	"GET /api/suggestions/":                   aPage,
	"GET /api/suggestions/link/":              {query: "url=" + drawnURL, status: 200},
	"GET /api/piles/":                         aPage,
	"GET /api/diagrams/:id/inbox/":            aPage,
	"POST /api/diagrams/:id/verdict/":         {body: `{"curve":1,"enclosed":true,` + farCurve + `}`, status: 200, effect: reads, viewer: 200, namesMore: true},
	"POST /api/diagrams/:id/curves/":          {body: `{"label":"new","bookmarks":[2],` + farCurve + `}`, status: 201, namesMore: true},
	"PUT /api/diagrams/:id/curves/:curve/":    {body: `{` + farCurve + `}`, status: 200, namesMore: true},
	"DELETE /api/diagrams/:id/curves/:curve/": {query: "relayout=yes", status: 200, namesMore: true},
	"POST /api/diagrams/:id/drops/":           {body: `{"bookmarks":[1],"x":-50,"y":0}`, status: 200, namesMore: true},
	"POST /api/diagrams/:id/unpark/":          {body: `{"bookmarks":[2]}`, status: 200, namesMore: true},
	"POST /api/diagrams/:id/layout/":          {body: `{"mode":"exact"}`, status: 200},
	"POST /api/diagrams/:id/tidy/":            {status: 200},
	"POST /api/diagrams/:id/fit/":             {body: `{"tag":"new"}`, status: 200},
	"POST /api/diagrams/:id/drill/":           {body: `{"tags":["go","sql"]}`, status: 201},
	"POST /api/previews/":                     {body: `{"tags":["go"]}`, status: 200, shows: `"count":1`, effect: reads, viewer: 200},

	"GET /api/diagrams/:id/shares/":           editorsThings,
	"POST /api/diagrams/:id/shares/":          {status: 201},
	"POST /api/diagrams/:id/shares/preview/":  {status: 200, shows: ownersMark, effect: reads, viewer: 200},
	"DELETE /api/diagrams/:id/shares/:share/": {status: 204, namesMore: true},
	"GET /api/diagrams/:id/diagram.svg":       ownersThings,
	"GET /api/diagrams/:id/diagram.png":       aPage,
	"GET /api/diagrams/:id/offline.html":      ownersThings,
	"POST /api/copies/":                       {body: `{"key":"{share}"}`, status: 201, ada: 404, effect: reads}, // the owner has it all

	"POST /api/library-copies/preview/": {body: `{"to":{other library},"private":true}`, status: 200, shows: ownersMark, ada: 404, viewer: 200, effect: reads},
	// No digest is known beforehand, and it is checked only after the access to both libraries.
	"POST /api/library-copies/": {body: `{"to":{other library},"digest":"old"}`, status: 412, ada: 404, viewer: 412, effect: reads},

	"POST /api/imports/": {body: `{"version":1,"bookmarks":[{"id":1,"url":"` + drawnURL + `","tags":["new"]}]}`, status: 200},
	"GET /api/export/":   {query: "diagram=1&zone=go&zone=sql", status: 200, shows: ownersMark, ada: 404},
	"POST /api/sample/":  {status: 201},
	"GET /api/events/":   aPage,

	"GET /api/connections/":             editorsThings,
	"POST /api/connections/":            {body: `{"id":1,"kind":"linkding","base_url":"https://service.invalid","token":"t"}`, status: 201},
	"GET /api/connections/:id/":         editorsThings,
	"PATCH /api/connections/:id/":       {body: `{"id":1,"mode":"pull"}`, status: 200},
	"DELETE /api/connections/:id/":      {status: 204},
	"POST /api/connections/:id/test/":   {status: 200, effect: reads},
	"GET /api/connections/:id/runs/":    {status: 200, viewer: 403},
	"POST /api/connections/:id/runs/":   {status: 202, effect: writesLater},
	"POST /api/connections/:id/cancel/": {status: 200, effect: reads}, // nothing runs

	"GET /api/libraries/":                                     ownersThings,
	"POST /api/libraries/":                                    {body: `{"name":"New"}`, status: 201},
	"GET /api/libraries/:library/":                            {status: 200, shows: ownersMark, ada: 404, viewer: 200},
	"PATCH /api/libraries/:library/":                          {body: `{"name":"New"}`, status: 200, ada: 404},
	"DELETE /api/libraries/:library/":                         {status: 204, ada: 404},
	"POST /api/libraries/:library/members/":                   {body: `{"user":"ada","role":"editor"}`, status: 201, ada: 404},
	"PATCH /api/libraries/:library/members/:member/":          {body: `{"role":"editor"}`, status: 200, ada: 404},
	"DELETE /api/libraries/:library/members/:member/":         {status: 204, ada: 404},
	"GET /api/libraries/:library/invitations/":                {status: 200, shows: `"editor"`, ada: 404},
	"POST /api/libraries/:library/invitations/":               {body: `{"role":"viewer"}`, status: 201, shows: "/join/", ada: 404},
	"DELETE /api/libraries/:library/invitations/:invitation/": {status: 204, ada: 404},

	"GET /api/activity/": {status: 200},
	"GET /api/history/":  ownersThings,
	"POST /api/undo/":    {body: `{"step":1}`, status: 200, ada: 404},
	"POST /api/redo/":    {status: 200},
}
