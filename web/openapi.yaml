openapi: '3.0.3'
info:
  title: Eulermark
  version: '1'
  description: |
    A bookmark manager whose interface is an Euler diagram.

    A refused request changes nothing. Each write to the library is one step of the account's history, and can be undone.
    The schema of an `application/x-ndjson` reply is that of each line. Closing the connection cancels a layout.
    The header `Eulermark-Library: ID`, or `/l/ID` before the path, makes a request act on that team library instead of the
    account's own. A token that is bound to a library acts on it without either. A library of which you are no member is 404.
    Later versions may add fields to replies.

    Every path follows that of `--url`, if it has one. With `/l/ID` between the two, a request acts on that team library.
servers: [{url: /}]
security: [{token: []}, {bearer: []}, {login: [], csrf: []}]

tags:
  - {name: Server, description: The server itself.}
  - {name: Bookmarks, description: These follow linkding's API.}
  - {name: Tags, description: Names are compared without regard to case.}
  - {name: Rules, description: "Saved searches, which can add tags."}
  - {name: Links, description: Checking whether links still work.}
  - {name: Icons, description: "The icons of the sites that bookmarks lead to."}
  - {name: Diagrams, description: A stored diagram is always wellformed.}
  - {name: Layouts, description: No layout changes a bookmark.}
  - {name: Map, description: The whole library as islands.}
  - {name: History, description: Undo and redo.}
  - {name: Import and export, description: Bookmark files.}
  - {name: Sharing, description: The owner's side of shares.}
  - {name: Visitors, description: "What a share's key opens, without an account."}
  - {name: Libraries, description: Team libraries and their members. A token that is bound to one library cannot use these routes.}
  - {name: Sync, description: Connections to bookmarking services.}
  - name: Pinboard
    description: Version 1 of Pinboard's API. It answers in XML unless asked for JSON, and a refused call has the status 200.

paths:
  /health:
    get:
      tags: [Server]
      operationId: getHealth
      summary: Tell whether the server runs
      security: []
      responses:
        '200':
          description: It does.
          content:
            application/json:
              schema:
                type: object
                required: [status, version]
                properties:
                  status: {type: string, enum: [healthy]}
                  version: {type: string, description: "Eulermark's, or for a request with a token that of the linkding whose API it follows."}
                  eulermark_version: {type: string, description: Only for a request with a token.}

  /api/openapi.yaml:
    get:
      tags: [Server]
      operationId: getDescription
      summary: Get this file
      responses:
        '200':
          description: The description of the API.
          content: {application/yaml: {schema: {type: object, additionalProperties: true}}}
        default: {$ref: '#/components/responses/Refused'}

  /api/user/profile/:
    get:
      tags: [Server]
      operationId: getProfile
      summary: Get linkding's preferences
      responses:
        '200':
          description: They are the same for every account.
          content:
            application/json:
              schema:
                type: object
                required: [theme, bookmark_date_display, bookmark_link_target, web_archive_integration, tag_search, enable_sharing, enable_public_sharing, enable_favicons, display_url, permanent_notes, search_preferences, version]
                properties:
                  theme: {type: string}
                  bookmark_date_display: {type: string}
                  bookmark_link_target: {type: string}
                  web_archive_integration: {type: string}
                  tag_search: {type: string}
                  enable_sharing: {type: boolean}
                  enable_public_sharing: {type: boolean}
                  enable_favicons: {type: boolean}
                  display_url: {type: boolean}
                  permanent_notes: {type: boolean}
                  search_preferences: {type: object}
                  version: {type: string}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/:
    get:
      tags: [Bookmarks]
      operationId: listBookmarks
      summary: List the bookmarks that are not archived
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {name: correct, in: query, description: Asks for a `correction` if nothing matches., schema: {type: string, enum: ['yes', 'no']}}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200': {$ref: '#/components/responses/BookmarkList'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Bookmarks]
      operationId: saveBookmark
      summary: Save a bookmark
      description: For a known URL, the fields that were sent replace the stored ones. A new bookmark that is sent with a token and without `shared` is private.
      parameters:
        - name: disable_scraping
          in: query
          description: With any value, a new bookmark's title is not fetched.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/BookmarkWithURL'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/BookmarkWithURL'}}
          multipart/form-data: {schema: {$ref: '#/components/schemas/BookmarkWithURL'}}
      responses:
        '201': {$ref: '#/components/responses/Bookmark'}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/archived/:
    get:
      tags: [Bookmarks]
      operationId: listArchivedBookmarks
      summary: List the archived bookmarks
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200': {$ref: '#/components/responses/BookmarkList'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/shared/:
    get:
      tags: [Bookmarks]
      operationId: listSharedBookmarks
      summary: List your bookmarks that are not private
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
        - {name: user, in: query, description: Any name but your own gives an empty list., schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/BookmarkList'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/check/:
    get:
      tags: [Bookmarks]
      operationId: checkURL
      summary: Find the bookmark of a URL
      description: For a request with a token, the page of an unknown URL is fetched for its title and description.
      parameters:
        - {name: url, in: query, required: true, schema: {type: string}}
        - {name: disable_scraping, in: query, description: 'With any value, the page is not fetched.', schema: {type: string}}
      responses:
        '200':
          description: The bookmark, or null. The rest is for linkding's clients.
          content:
            application/json:
              schema:
                type: object
                required: [bookmark, metadata, auto_tags]
                properties:
                  bookmark: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/Bookmark'}]}
                  metadata:
                    type: object
                    required: [url, title, description, preview_image]
                    properties:
                      url: {type: string}
                      title: {type: string, nullable: true, description: "The bookmark's, or else the page's."}
                      description: {type: string, nullable: true, description: "The bookmark's, or else the page's."}
                      preview_image: {type: string, nullable: true, description: Always null.}
                  auto_tags: {type: array, items: {type: string}, description: "The tags that the rules will add to a new link, and those that are sure for it."}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/ids/:
    get:
      tags: [Bookmarks]
      operationId: listBookmarkIDs
      summary: List the ids of all matches
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {$ref: '#/components/parameters/sort'}
        - {name: archived, in: query, schema: {type: string, enum: ['yes', 'no']}}
      responses:
        '200':
          description: In the list's order.
          content:
            application/json:
              schema: {type: object, required: [ids], properties: {ids: {type: array, items: {type: integer, format: int64}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/tags/:
    get:
      tags: [Bookmarks]
      operationId: listBookmarkTags
      summary: Count the tags of all matches
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
        - {name: archived, in: query, schema: {type: string, enum: ['yes', 'no']}}
      responses:
        '200':
          description: By name, each with the number of matches that have it.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items: {type: object, required: [name, count], properties: {name: {type: string}, count: {type: integer}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/folders/:
    get:
      tags: [Bookmarks]
      operationId: listFolders
      summary: List the library's tree of folders
      description: The tree that an export with `folders=tree` has. The search `folder:"a/b"` lists what a folder holds.
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
        - name: if_imported
          in: query
          description: With `yes`, the list is empty unless some bookmark came from a file with folders.
          schema: {type: string, enum: ['yes', 'no']}
      responses:
        '200':
          description: Each folder before its subfolders.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          type: object
                          required: [name, depth, count]
                          properties:
                            name: {type: string}
                            root: {type: string, enum: [toolbar, other, reading-list, own], description: "Which of a browser's own folders it is."}
                            tag: {type: string, description: The tag that stands for it.}
                            depth: {type: integer, description: 0 at the top level.}
                            count: {type: integer, description: 'The bookmarks in it and below it, without the archived.'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/bulk/:
    post:
      tags: [Bookmarks]
      operationId: editBookmarks
      summary: Change many bookmarks in one step
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: '#/components/schemas/Selection'}
                - type: object
                  properties:
                    add_tags: {type: array, items: {type: string}}
                    remove_tags: {type: array, items: {type: string}}
                    unread: {type: boolean}
                    is_archived: {type: boolean}
                    shared: {type: boolean}
      responses:
        '200':
          description: The step, or null if nothing changed.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content:
            application/json: {schema: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/Step'}]}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/piles/accept/:
    post:
      tags: [Bookmarks]
      operationId: acceptPile
      summary: Tag bookmarks and reject the strays, in one step
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: '#/components/schemas/Selection'}
                - type: object
                  required: [tags]
                  properties:
                    tags: {type: array, items: {type: string}, description: They are made if need be.}
                    rejected: {type: array, items: {type: integer, format: int64}, description: The bookmarks that do not belong.}
                    rejected_from:
                      type: array
                      items: {type: string}
                      description: The tags that they do not belong to, as for a rejection. The default is `tags`.
      responses:
        '200':
          description: The step, or null if nothing changed.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content:
            application/json: {schema: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/Step'}]}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/rejections/:
    post:
      tags: [Bookmarks]
      operationId: rejectSuggestions
      summary: Remember that tags are not to be suggested for bookmarks
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: '#/components/schemas/Selection'}
                - type: object
                  properties:
                    tags:
                      type: array
                      items: {type: string}
                      description: No tags, or a name that is no tag, keeps the bookmarks out of piles with a proposed name.
      responses:
        '200':
          description: The step, or null if nothing changed.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content:
            application/json: {schema: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/Step'}]}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/links/:
    post:
      tags: [Bookmarks]
      operationId: saveLinks
      summary: Save many links in one step
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [links]
              properties:
                links: {type: array, items: {$ref: '#/components/schemas/Link'}, minItems: 1}
                tag_names: {type: array, items: {type: string}}
      responses:
        '200':
          description: Known URLs are left as they are.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content:
            application/json: {schema: {type: object, required: [added], properties: {added: {type: integer}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/similar/:
    post:
      tags: [Bookmarks]
      operationId: listSimilar
      summary: Find more bookmarks like these
      description: It changes nothing, and passes over ids that are not in the library.
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Selection'}}}}
      responses:
        '200':
          description: Up to 100, the most alike first, without the given ones.
          content:
            application/json:
              schema:
                type: object
                required: [count, results]
                properties:
                  count: {type: integer}
                  results:
                    type: array
                    items:
                      type: object
                      required: [id, confidence, reason]
                      properties:
                        id: {type: integer, format: int64}
                        confidence: {type: number, description: How alike it is. This is no probability.}
                        reason: {type: string}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/delete/:
    post:
      tags: [Bookmarks]
      operationId: deleteBookmarks
      summary: Move many bookmarks to the trash
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Selection'}}}}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/{id}/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Bookmarks]
      operationId: getBookmark
      summary: Get a bookmark
      responses:
        '200': {$ref: '#/components/responses/Bookmark'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    put:
      tags: [Bookmarks]
      operationId: putBookmark
      summary: Change a bookmark, naming its URL
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/BookmarkWithURL'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/BookmarkWithURL'}}
          multipart/form-data: {schema: {$ref: '#/components/schemas/BookmarkWithURL'}}
      responses:
        '200': {$ref: '#/components/responses/Bookmark'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Bookmarks]
      operationId: editBookmark
      summary: Change a bookmark
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/BookmarkEdit'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/BookmarkEdit'}}
          multipart/form-data: {schema: {$ref: '#/components/schemas/BookmarkEdit'}}
      responses:
        '200': {$ref: '#/components/responses/Bookmark'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Bookmarks]
      operationId: deleteBookmark
      summary: Move a bookmark to the trash
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/{id}/archive/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Bookmarks]
      operationId: archiveBookmark
      summary: Archive a bookmark
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/{id}/unarchive/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Bookmarks]
      operationId: unarchiveBookmark
      summary: Take a bookmark out of the archive
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bookmarks/{id}/assets/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Bookmarks]
      operationId: listAssets
      summary: List linkding's assets, which Eulermark does not keep
      responses:
        '200': {$ref: '#/components/responses/EmptyList'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bundles/:
    get:
      tags: [Rules]
      operationId: listBundles
      summary: List the saved searches as linkding's bundles
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: By `order`, and then oldest first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - {type: object, required: [results], properties: {results: {type: array, items: {$ref: '#/components/schemas/Bundle'}}}}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Rules]
      operationId: createBundle
      summary: Save a search as a bundle, which needs a name
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/BundleEdit'}}}
      responses:
        '201': {$ref: '#/components/responses/Bundle'}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/bundles/{id}/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Rules]
      operationId: getBundle
      summary: Get a bundle
      responses:
        '200': {$ref: '#/components/responses/Bundle'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    put:
      tags: [Rules]
      operationId: replaceBundle
      summary: Change a bundle, and give its name
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/BundleEdit'}}}
      responses:
        '200': {$ref: '#/components/responses/Bundle'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Rules]
      operationId: editBundle
      summary: Change a bundle
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/BundleEdit'}}}
      responses:
        '200': {$ref: '#/components/responses/Bundle'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Rules]
      operationId: deleteBundle
      summary: Delete a bundle, even if it is a rule
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/duplicates/:
    get:
      tags: [Bookmarks]
      operationId: listDuplicates
      summary: List the groups of near duplicates
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: Groups, each starting with the bookmark whose URL is best kept.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          type: object
                          required: [bookmarks, details]
                          properties:
                            bookmarks: {type: array, items: {type: integer, format: int64}}
                            details: {type: array, items: {$ref: '#/components/schemas/Bookmark'}}
        default: {$ref: '#/components/responses/Refused'}

  /api/duplicates/check/:
    get:
      tags: [Bookmarks]
      operationId: checkDuplicates
      summary: List the near duplicates of a URL, the earliest first
      parameters:
        - {name: url, in: query, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200': {$ref: '#/components/responses/BookmarkList'}
        default: {$ref: '#/components/responses/Refused'}

  /api/duplicates/merge/:
    post:
      tags: [Bookmarks]
      operationId: mergeDuplicates
      summary: Merge groups of near duplicates as one step
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [merges]
              properties:
                merges:
                  type: array
                  description: A bookmark can be in only one of them.
                  items:
                    type: object
                    required: [bookmarks, into]
                    properties:
                      bookmarks: {type: array, items: {type: integer, format: int64}}
                      into: {type: integer, format: int64, description: The bookmark that stays.}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/links/check/:
    get:
      tags: [Links]
      operationId: getLinkCheck
      summary: Show how far the check has come
      responses:
        '200': {description: The latest check., content: {application/json: {schema: {$ref: '#/components/schemas/LinkCheck'}}}}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Links]
      operationId: startLinkCheck
      summary: Check the web links that pass the filters, archived or not
      description: The server contacts their sites in the background. What a stopped check had left is forgotten.
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
      responses:
        '202': {description: It has begun., content: {application/json: {schema: {$ref: '#/components/schemas/LinkCheck'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Links]
      operationId: editLinkCheck
      summary: Stop or resume the check
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [running], properties: {running: {type: boolean}}}
      responses:
        '200': {description: A check with nothing left stays stopped., content: {application/json: {schema: {$ref: '#/components/schemas/LinkCheck'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/links/:
    get:
      tags: [Links]
      operationId: listCheckedLinks
      summary: List the links that have a verdict
      parameters:
        - {name: verdict, in: query, required: true, schema: {type: string, enum: [working, gone, moved, unsure]}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200':
          description: A bookmark whose URL has changed since its check is left out.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          type: object
                          required: [id, url, title, reason, date_checked]
                          properties:
                            id: {type: integer, format: int64, description: The bookmark's.}
                            url: {type: string}
                            title: {type: string}
                            reason: {type: string}
                            date_checked: {type: string, format: date-time}
                            moved_to: {type: string}
                            merges: {type: boolean, description: Another bookmark has the new address.}
                            wayback_url: {type: string, description: Only for a link that is gone.}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/links/update/:
    post:
      tags: [Links]
      operationId: updateMovedLinks
      summary: Give moved links their new addresses, in one step
      description: Bookmarks that end at one address are merged as near duplicates are.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two.
              properties:
                bookmarks: {type: array, items: {type: integer, format: int64}}
                all: {type: boolean}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/icons/fetch/:
    get:
      tags: [Icons]
      operationId: getIconFetch
      summary: Tell how many icons are missing, or how far their fetch has come
      responses:
        '200': {$ref: '#/components/responses/IconFetch'}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Icons]
      operationId: startIconFetch
      summary: Fetch the missing icons
      description: It runs in the background, and makes no step. While one runs, this changes nothing. A server that fetches no titles answers 409.
      responses:
        '202': {$ref: '#/components/responses/IconFetch'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Icons]
      operationId: stopIconFetch
      summary: Stop fetching icons
      responses:
        '200': {$ref: '#/components/responses/IconFetch'}
        default: {$ref: '#/components/responses/Refused'}

  /icons/{icon}.png:
    parameters: [{$ref: '#/components/parameters/icon'}]
    get:
      tags: [Icons]
      operationId: getIcon
      summary: Get an icon
      description: The key opens it without a login, but not with another account's. It never changes.
      security: []
      responses:
        '200': {$ref: '#/components/responses/Icon'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /icons/:
    get:
      tags: [Icons]
      operationId: listIcons
      summary: Get several icons
      description: At least one of the keys must be known.
      security: []
      parameters: [{$ref: '#/components/parameters/iconKeys'}]
      responses:
        '200': {$ref: '#/components/responses/Icons'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/trash/:
    get:
      tags: [Bookmarks]
      operationId: listTrash
      summary: List the deleted bookmarks
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The latest first. They wait for 30 days.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          allOf:
                            - {$ref: '#/components/schemas/Bookmark'}
                            - type: object
                              required: [date_deleted]
                              properties:
                                date_deleted: {type: string, format: date-time}
        default: {$ref: '#/components/responses/Refused'}

  /api/trash/restore/:
    post:
      tags: [Bookmarks]
      operationId: restoreBookmarks
      summary: Take bookmarks out of the trash
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Selection'}}}}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/trash/empty/:
    post:
      tags: [Bookmarks]
      operationId: emptyTrash
      summary: Delete bookmarks for good
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two.
              properties:
                bookmarks: {type: array, items: {type: integer, format: int64}}
                all: {type: boolean}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/:
    get:
      tags: [Tags]
      operationId: listTags
      summary: List the tags
      parameters:
        - {name: sort, in: query, schema: {type: string, enum: [name, count]}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200':
          description: By name, or the commonest first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/Tag'}}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Tags]
      operationId: saveTag
      summary: Find or make a tag
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
                colour: {type: string, description: Such as `#0072b2`.}
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
                colour: {type: string, description: Such as `#0072b2`.}
          multipart/form-data:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
                colour: {type: string, description: Such as `#0072b2`.}
      responses:
        '201': {$ref: '#/components/responses/Tag'}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/related/:
    get:
      tags: [Tags]
      operationId: listRelatedTags
      summary: List the tags that go best with some others
      parameters:
        - {name: tag, in: query, schema: {type: array, items: {type: string}}}
        - {name: scope, in: query, schema: {type: array, items: {type: string}}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200':
          description: The best first. Without `tag`, the commonest.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          type: object
                          required: [id, name, count, together]
                          properties:
                            id: {type: integer, format: int64}
                            name: {type: string}
                            count: {type: integer, description: Of bookmarks.}
                            together: {type: integer, description: Of those that have one of the given tags.}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/twins/:
    get:
      tags: [Tags]
      operationId: listTwins
      summary: List the tags that probably mean the same
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: Groups, each with its commonest tag first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {type: array, items: {$ref: '#/components/schemas/Tag'}}}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/merge/:
    post:
      tags: [Tags]
      operationId: mergeTags
      summary: Merge many tags into another
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [tags, into]
              properties:
                tags: {type: array, items: {type: integer, format: int64}}
                into: {type: integer, format: int64}
      responses:
        '200': {$ref: '#/components/responses/Tag'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/merges/:
    post:
      tags: [Tags]
      operationId: mergeTagGroups
      summary: Make many merges as one step
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [merges]
              properties:
                merges:
                  type: array
                  description: A tag can be in only one of them.
                  items:
                    type: object
                    required: [tags, into]
                    properties:
                      tags: {type: array, items: {type: integer, format: int64}}
                      into: {type: integer, format: int64}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/{id}/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Tags]
      operationId: getTag
      summary: Get a tag
      responses:
        '200': {$ref: '#/components/responses/Tag'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Tags]
      operationId: editTag
      summary: Rename or colour a tag
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, properties: {name: {type: string}, colour: {type: string, description: Such as `#0072b2`.}}}
      responses:
        '200': {$ref: '#/components/responses/Tag'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Tags]
      operationId: deleteTag
      summary: Take a tag off all bookmarks and diagrams
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/tags/{id}/merge/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Tags]
      operationId: mergeTag
      summary: Merge a tag into another
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [into], properties: {into: {type: integer, format: int64}}}}
      responses:
        '200': {$ref: '#/components/responses/Tag'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/topics/:
    get:
      tags: [Tags]
      operationId: listTopics
      summary: Propose sets of tags to draw together
      responses:
        '200':
          description: The topics.
          content:
            application/json:
              schema:
                type: object
                required: [library, covered, topics]
                properties:
                  library: {type: integer, description: Of bookmarks.}
                  covered: {type: integer, description: Of those that some topic covers.}
                  topics:
                    type: array
                    items:
                      type: object
                      required: [name, tags, count]
                      properties:
                        name: {type: string}
                        tags: {type: array, items: {type: string}}
                        scope: {type: array, items: {type: string}, description: Present if the topic is a part of a big folder.}
                        count: {type: integer}
        default: {$ref: '#/components/responses/Refused'}

  /api/searches/:
    get:
      tags: [Rules]
      operationId: listSearches
      summary: List the saved searches and rules, oldest first
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The saved searches.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - {type: object, required: [results], properties: {results: {type: array, items: {$ref: '#/components/schemas/Search'}}}}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Rules]
      operationId: createSearch
      summary: Save a search, which is a rule if it has tags
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SearchEdit'}}}
      responses:
        '201': {$ref: '#/components/responses/Search'}
        '400': {$ref: '#/components/responses/Invalid'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/searches/preview/:
    post:
      tags: [Rules]
      operationId: previewRule
      summary: Tell what applying a rule would do
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SearchEdit'}}}
      responses:
        '200':
          description: The bookmarks that would gain tags, newest first. Post the same body to `next` for more.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results, matches, withheld]
                    properties:
                      matches: {type: integer, description: "How many bookmarks the search finds, archived ones included."}
                      withheld: {type: integer, description: "How many of them would not get a tag, because a person removed it or they have no room."}
                      results:
                        type: array
                        items:
                          type: object
                          required: [bookmark, gains]
                          properties:
                            bookmark: {$ref: '#/components/schemas/Bookmark'}
                            gains: {type: array, items: {type: string}}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/searches/{id}/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Rules]
      operationId: getSearch
      summary: Get a saved search
      responses:
        '200': {$ref: '#/components/responses/Search'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Rules]
      operationId: editSearch
      summary: Change a saved search
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SearchEdit'}}}
      responses:
        '200': {$ref: '#/components/responses/Search'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Rules]
      operationId: deleteSearch
      summary: Delete a saved search, and keep the tags that it added
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/searches/{id}/apply/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Rules]
      operationId: applyRule
      summary: Tag the bookmarks that a rule finds, as one step
      responses:
        '200': {$ref: '#/components/responses/Search'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/:
    get:
      tags: [Diagrams]
      operationId: listDiagrams
      summary: List the diagrams
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: Without their drawings.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/DiagramSummary'}}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Diagrams]
      operationId: createDiagram
      summary: Make a diagram
      description: The status is 201, unless the answer is a stream.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
                scope: {type: array, items: {type: string}}
                tags: {type: array, items: {type: string}, description: To be laid out.}
                mode: {$ref: '#/components/schemas/Mode'}
                curves:
                  type: array
                  items: {$ref: '#/components/schemas/Curve'}
                  description: Instead of `tags`, such as a preview's.
      responses:
        '200': {$ref: '#/components/responses/Layout'}
        '201': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Diagrams]
      operationId: getDiagram
      summary: Get a diagram
      responses:
        '200': {$ref: '#/components/responses/Diagram'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Diagrams]
      operationId: renameDiagram
      summary: Rename a diagram
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [name], properties: {name: {type: string}}}}
      responses:
        '200': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/Stale'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Diagrams]
      operationId: deleteDiagram
      summary: Delete a diagram, but no bookmark
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/Stale'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/:
    get:
      tags: [Map]
      operationId: getMap
      summary: Show the whole library as islands
      responses:
        '200': {$ref: '#/components/responses/Map'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/rearrange/:
    post:
      tags: [Map]
      operationId: rearrangeMap
      summary: Find the topics and places afresh, which is no step
      responses:
        '200': {$ref: '#/components/responses/Map'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/hidden/:
    post:
      tags: [Map]
      operationId: hideTags
      summary: Keep tags out of the topics, or let them back in
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [tags]
              properties:
                tags: {type: array, items: {type: string}}
                hidden: {type: boolean, default: true}
      responses:
        '200': {$ref: '#/components/responses/Map'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/islands/{island}/:
    parameters: [{name: island, in: path, required: true, description: The id of an island., schema: {type: string}}]
    patch:
      tags: [Map]
      operationId: renameIsland
      summary: Rename a topic or a diagram
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
      responses:
        '200': {$ref: '#/components/responses/Map'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Map]
      operationId: dismissTopic
      summary: Dismiss a topic
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/islands/{island}/restore/:
    parameters: [{name: island, in: path, required: true, description: The id of an island., schema: {type: string}}]
    post:
      tags: [Map]
      operationId: restoreTopic
      summary: Bring back a dismissed topic
      responses:
        '200': {$ref: '#/components/responses/Map'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/islands/{island}/keep/:
    parameters: [{name: island, in: path, required: true, description: The id of an island., schema: {type: string}}]
    post:
      tags: [Map]
      operationId: keepTopic
      summary: Keep a topic as a diagram, with its curves and its place
      responses:
        '201': {$ref: '#/components/responses/Diagram'}
        '409': {$ref: '#/components/responses/Conflict'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/view/:
    get:
      tags: [Map]
      operationId: getMapView
      summary: Draw an island, or a zone that is opened in one
      description: The curves are laid out at the first request and then kept. An opened zone holds exactly that zone's bookmarks.
      parameters:
        - {$ref: '#/components/parameters/ofIsland'}
        - {$ref: '#/components/parameters/open'}
        - {name: dots, in: query, schema: {type: integer, minimum: 0}, description: 'The most dots, up to 2,000. With 0 there are no captions either.'}
        - {name: show, in: query, schema: {type: integer, format: int64}, description: A bookmark that gets a dot if it is in one of the zones.}
      responses:
        '200':
          description: The drawing, in its own coordinates.
          content: {application/json: {schema: {$ref: '#/components/schemas/MapView'}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/dots/:
    get:
      tags: [Map]
      operationId: revealMapDots
      summary: Get the dots that zooming into a view of the map reveals
      parameters:
        - {$ref: '#/components/parameters/ofIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/boxX'}
        - {$ref: '#/components/parameters/boxY'}
        - {$ref: '#/components/parameters/boxWidth'}
        - {$ref: '#/components/parameters/boxHeight'}
        - {$ref: '#/components/parameters/spacing'}
      responses:
        '200':
          description: The dots.
          content: {application/json: {schema: {$ref: '#/components/schemas/Revealed'}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/drops/:
    post:
      tags: [Map]
      operationId: dropOnMap
      summary: Drop bookmarks or links into a zone of the map
      description: >-
        The drawn tags of each bookmark become those of the zone, and the scope's are added. In an opened zone the curves round it count as drawn too.
        A drop that would give no tag is refused on "Untagged" and "Other tags".
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [island, zone]
              properties:
                island: {type: string}
                open: {type: array, items: {type: string}, description: As in the query of a view.}
                zone: {type: array, items: {type: string}, description: The tags of a zone or tray entry. None for outside every curve.}
                bookmarks: {type: array, items: {type: integer, format: int64}}
                links: {type: array, items: {$ref: '#/components/schemas/Link'}, description: Saved first if they are new.}
                x: {type: number, description: "With `y`, where the dots go, in the view's coordinates."}
                'y': {type: number}
                add: {type: boolean, description: Removes no tag.}
      responses:
        '200':
          description: What changed, if anything did.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content: {application/json: {schema: {type: object, properties: {change: {$ref: '#/components/schemas/Step'}}}}}
        '409': {$ref: '#/components/responses/Conflict'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/matches/:
    get:
      tags: [Map]
      operationId: listMapMatches
      summary: Count a search's matches on each island, or in each zone of one
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
      responses:
        '200':
          description: '`islands` without the parameter `island`, and `zones` and `dots` with it.'
          content:
            application/json:
              schema:
                type: object
                required: [count, hint]
                properties:
                  count: {type: integer}
                  islands:
                    type: array
                    items: {type: object, required: [id, count], properties: {id: {type: string}, count: {type: integer}}}
                    description: Those that have any.
                  zones: {type: array, items: {$ref: '#/components/schemas/ZoneCount'}, description: 'Tray entries too, and the outer zone, without tags.'}
                  dots: {type: array, items: {type: integer, format: int64}, description: The dots of the latest view that match.}
                  hint: {type: string, description: What is wrong with the search.}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/map/places/:
    get:
      tags: [Map]
      operationId: listMapPlaces
      summary: Find a bookmark on the map
      parameters: [{name: bookmark, in: query, required: true, schema: {type: integer, format: int64}}]
      responses:
        '200':
          description: One place for each island that holds it, the best first. An archived bookmark has none.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  required: [island, open, zone, tray]
                  properties:
                    island: {type: string}
                    open: {type: array, items: {type: string}, description: As in the query of a view.}
                    zone: {type: array, items: {type: string}, description: Its tags. The outer zone has none.}
                    tray: {type: boolean, description: 'The zone is in the tray, so the bookmark has no dot here.'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/dots/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Diagrams]
      operationId: revealDots
      summary: Get the dots that zooming in reveals
      parameters:
        - {$ref: '#/components/parameters/boxX'}
        - {$ref: '#/components/parameters/boxY'}
        - {$ref: '#/components/parameters/boxWidth'}
        - {$ref: '#/components/parameters/boxHeight'}
        - {$ref: '#/components/parameters/spacing'}
      responses:
        '200':
          description: The dots.
          content: {application/json: {schema: {$ref: '#/components/schemas/Revealed'}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/matches/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Diagrams]
      operationId: listMatches
      summary: Count a search's matches in each zone
      parameters: [{$ref: '#/components/parameters/q'}]
      responses:
        '200':
          description: The matches.
          content:
            application/json:
              schema:
                type: object
                required: [count, zones, dots, hint]
                properties:
                  count: {type: integer}
                  zones: {type: array, items: {$ref: '#/components/schemas/ZoneCount'}, description: Tray entries too.}
                  dots: {type: array, items: {type: integer, format: int64}, description: The shown dots that match.}
                  hint: {type: string, description: What is wrong with the search.}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/suggestions/:
    get:
      tags: [Tags]
      operationId: listSuggestions
      summary: List the untagged bookmarks with their likeliest tags
      parameters:
        - {name: unpiled, in: query, schema: {type: boolean}, description: Only those that are in no pile.}
        - {name: expand, in: query, schema: {type: boolean}, description: Adds the bookmark to each entry.}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      responses:
        '200':
          description: The newest first, and none that is archived.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          type: object
                          required: [id, tags]
                          properties:
                            id: {type: integer, format: int64}
                            tags: {$ref: '#/components/schemas/TagSuggestions'}
                            bookmark: {$ref: '#/components/schemas/Bookmark'}
        default: {$ref: '#/components/responses/Refused'}

  /api/suggestions/link/:
    get:
      tags: [Tags]
      operationId: suggestTags
      summary: Suggest tags for a link, saved or not
      parameters:
        - {name: url, in: query, schema: {type: string}}
        - {name: title, in: query, schema: {type: string}}
        - {name: description, in: query, schema: {type: string}}
        - {name: tags, in: query, schema: {type: string}, description: 'Those that it has, with commas between.'}
      responses:
        '200':
          description: The tags that it lacks.
          content:
            application/json:
              schema:
                type: object
                required: [tags]
                properties:
                  tags: {$ref: '#/components/schemas/TagSuggestions'}
        default: {$ref: '#/components/responses/Refused'}

  /api/piles/:
    get:
      tags: [Tags]
      operationId: listPiles
      summary: Sort the untagged bookmarks into piles, without changing any
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The biggest and surest first. No bookmark is in two.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results, untagged, unpiled]
                    properties:
                      untagged: {type: integer}
                      unpiled: {type: integer, description: How many of the untagged are in no pile.}
                      results:
                        type: array
                        items:
                          type: object
                          required: [name, tags, new, reason, bookmarks, confidences]
                          properties:
                            name: {type: string}
                            tags: {type: array, items: {type: string}}
                            new: {type: boolean, description: Its tag does not exist yet.}
                            reason: {type: string}
                            bookmarks: {type: array, items: {type: integer, format: int64}, description: The surest first.}
                            confidences: {type: array, items: {type: number}, description: In the same order; empty for a new pile.}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/inbox/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Diagrams]
      operationId: listInbox
      summary: List the untagged bookmarks
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The newest first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          allOf:
                            - {$ref: '#/components/schemas/Bookmark'}
                            - type: object
                              required: [suggestions]
                              properties:
                                suggestions:
                                  type: array
                                  items: {type: array, items: {type: string}}
                                  description: The tags of its likeliest zones.
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/verdict/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Diagrams]
      operationId: judgeCurve
      summary: Try a curve without storing it
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: '#/components/schemas/Curve'}
                - type: object
                  properties:
                    curve: {type: integer, format: int64, description: The curve that it replaces.}
                    enclosed: {type: boolean, description: Asks for the enclosed dots.}
                    mend: {type: boolean, description: 'Asks for the nearest wellformed shape, if this one is not.'}
      responses:
        '200':
          description: The verdict.
          content:
            application/json:
              schema:
                type: object
                required: [wellformed, faults, enclosed]
                properties:
                  wellformed: {type: boolean}
                  faults: {type: array, items: {$ref: '#/components/schemas/Fault'}}
                  mended: {$ref: '#/components/schemas/Curve'}
                  enclosed: {type: array, items: {$ref: '#/components/schemas/Enclosed'}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/curves/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Diagrams]
      operationId: addCurve
      summary: Draw a curve
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/CurveEdit'}}}}
      responses:
        '201': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/candidates/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Diagrams]
      operationId: countCandidates
      summary: Count the bookmarks that probably belong in each curve
      responses:
        '200':
          description: The counts.
          content:
            application/json:
              schema:
                type: object
                required: [counts]
                properties:
                  counts: {type: object, additionalProperties: {type: integer}, description: By the curve's id.}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/curves/{curve}/candidates/:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/curve'}]
    get:
      tags: [Diagrams]
      operationId: listCandidates
      summary: List the bookmarks that lack a curve's tag and probably belong
      responses:
        '200':
          description: The best first. Archived and rejected bookmarks, and those outside the scope, are left out.
          content: {application/json: {schema: {$ref: '#/components/schemas/Ghosts'}}}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/curves/{curve}/mentions/:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/curve'}]
    get:
      tags: [Diagrams]
      operationId: listMentions
      summary: List the bookmarks that lack a curve's tag and mention it as a word
      responses:
        '200':
          description: The best first. Archived and rejected bookmarks, and those outside the scope, are left out.
          content: {application/json: {schema: {$ref: '#/components/schemas/Ghosts'}}}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/curves/{curve}/:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/curve'}]
    put:
      tags: [Diagrams]
      operationId: updateCurve
      summary: Move, reshape or relabel a curve
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/seen'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/CurveEdit'}}}}
      responses:
        '200': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Diagrams]
      operationId: removeCurve
      summary: Undraw a curve
      parameters:
        - name: relayout
          in: query
          description: Lays the diagram out again if it would be ill-formed. Only then can the answer be a stream.
          schema: {type: string, enum: ['yes', 'no']}
        - {$ref: '#/components/parameters/ifMatch'}
        - {$ref: '#/components/parameters/seen'}
      responses:
        '200': {$ref: '#/components/responses/Layout'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/drops/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Diagrams]
      operationId: drop
      summary: Drop bookmarks or links into a zone
      description: The drawn tags of each bookmark become those of the zone, and the scope's are added. The target is `x` and `y`, or `tags`.
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                bookmarks: {type: array, items: {type: integer, format: int64}}
                links: {type: array, items: {$ref: '#/components/schemas/Link'}, description: Saved first if they are new.}
                x: {type: number}
                'y': {type: number}
                tags:
                  type: array
                  items: {type: string}
                  description: Names a zone or tray entry. A point then only places the dots.
                add: {type: boolean, description: Removes no tag.}
      responses:
        '200': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/unpark/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Diagrams]
      operationId: unparkDots
      summary: Take parked dots off the canvas
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Selection'}}}}
      responses:
        '200': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/Stale'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/layout/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Layouts]
      operationId: layOut
      summary: Draw a diagram afresh
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                mode: {$ref: '#/components/schemas/Mode'}
                drop_empty: {type: boolean, description: Leaves out the empty zones that a person drew.}
      responses:
        '200': {$ref: '#/components/responses/Layout'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/tidy/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Layouts]
      operationId: tidy
      summary: Make the curves rounder and keep the zones
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                method: {type: string, enum: [smooth, force, climb, random], default: smooth}
                keep_dots: {type: boolean}
      responses:
        '200': {$ref: '#/components/responses/Layout'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/fit/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Layouts]
      operationId: fit
      summary: Make room for a tag, a zone or a drawn curve
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/seen'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: '`tag`, `zone` or `curve`.'
              properties:
                tag: {type: string, description: To be drawn.}
                zone: {type: array, items: {type: string}, description: Drawn tags.}
                curve: {$ref: '#/components/schemas/Curve'}
                replaces: {type: integer, format: int64, description: The curve whose place and tag `curve` takes.}
                mode: {$ref: '#/components/schemas/Mode'}
      responses:
        '200': {$ref: '#/components/responses/Layout'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/drill/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Layouts]
      operationId: drill
      summary: Make a diagram of what is inside a zone
      description: The status is 200 if there is a diagram with that scope, or if the answer is a stream.
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [tags]
              properties:
                tags: {type: array, items: {type: string}, description: Of a zone or tray entry.}
                mode: {$ref: '#/components/schemas/Mode'}
      responses:
        '200': {$ref: '#/components/responses/Layout'}
        '201': {$ref: '#/components/responses/Diagram'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/previews/:
    post:
      tags: [Layouts]
      operationId: previewLayout
      summary: Lay out tags without storing anything
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [tags]
              properties:
                tags: {type: array, items: {type: string}}
                scope: {type: array, items: {type: string}}
                mode: {$ref: '#/components/schemas/Mode'}
      responses:
        '200':
          description: 'The curves. With `Accept: application/x-ndjson`, lines of progress and then the answer or the refusal.'
          content:
            application/json: {schema: {$ref: '#/components/schemas/Preview'}}
            application/x-ndjson:
              schema:
                anyOf:
                  - {$ref: '#/components/schemas/Progress'}
                  - {$ref: '#/components/schemas/Preview'}
                  - {$ref: '#/components/schemas/Failure'}
        '400': {$ref: '#/components/responses/Invalid'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/history/:
    get:
      tags: [History]
      operationId: getHistory
      summary: Tell what undo and redo would do
      responses:
        '200':
          description: The next steps.
          content:
            application/json:
              schema:
                type: object
                required: [undo, redo, version]
                properties:
                  undo: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/StepName'}]}
                  redo: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/StepName'}]}
                  version: {type: integer, format: int64, description: 'Each step, undo and redo raises it.'}
        default: {$ref: '#/components/responses/Refused'}

  /api/events/:
    get:
      tags: [History]
      operationId: watchLibrary
      summary: Follow the history's version
      parameters:
        - name: presence
          in: query
          description: 'In a team library, counts you as there, and adds events named `people`, whose data is `[{"user","diagram"}]`.'
          schema: {type: string, enum: ['yes', 'no']}
        - {name: diagram, in: query, description: The diagram that the others are to see you at., schema: {type: integer, format: int64}}
      responses:
        '200': {$ref: '#/components/responses/Events'}
        default: {$ref: '#/components/responses/Refused'}

  /api/activity/:
    get:
      tags: [History]
      operationId: listActivity
      summary: List who did what in a team library
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
        - {name: before, in: query, description: 'Only entries older than the one with this id, so that new ones do not shift the pages.', schema: {type: integer, format: int64}}
      responses:
        '200':
          description: The latest first. An account's own library has none.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results:
                        type: array
                        items:
                          type: object
                          required: [id, kind, at, by, user, message, step, undone, can_undo]
                          properties:
                            id: {type: integer, format: int64}
                            kind: {type: string, enum: [step, undo, redo, member]}
                            at: {type: string, format: date-time}
                            by: {type: string, enum: [user, server, removed], description: 'A user, a scheduled sync or a command, or an account that has been removed.'}
                            user: {type: string, description: Empty unless `by` is `user`.}
                            message: {type: string, description: In the past tense.}
                            step: {type: integer, format: int64, description: 0 for `member`.}
                            undone: {type: boolean, description: Whether the step that this entry made is undone just now.}
                            can_undo: {type: boolean, description: Whether that step is in force and yours to undo.}
        default: {$ref: '#/components/responses/Refused'}

  /api/undo/:
    post:
      tags: [History]
      operationId: undo
      summary: Undo a step
      requestBody:
        content:
          application/json:
            schema: {type: object, properties: {step: {type: integer, format: int64, description: By default the latest.}}}
      responses:
        '200': {description: What was undone., content: {application/json: {schema: {$ref: '#/components/schemas/Step'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/redo/:
    post:
      tags: [History]
      operationId: redo
      summary: Redo a step
      responses:
        '200': {description: What was redone., content: {application/json: {schema: {$ref: '#/components/schemas/Step'}}}}
        '409': {$ref: '#/components/responses/Conflict'}
        '422': {$ref: '#/components/responses/IllFormed'}
        default: {$ref: '#/components/responses/Refused'}

  /api/imports/:
    post:
      tags: [Import and export]
      operationId: importFile
      summary: Import a bookmark file of any known format
      parameters:
        - name: folders
          in: query
          description: Whether folders become tags. Either way they are remembered.
          schema: {type: string, enum: [tags, ignore], default: tags}
        - {$ref: '#/components/parameters/dry_run'}
        - {name: name, in: query, description: "The file's name, for the history.", schema: {type: string}}
        - name: encoding
          in: query
          description: Of a file that is not Unicode, such as `windows-1251`. In a form it must come before the file.
          schema: {type: string}
        - name: columns
          in: query
          description: >-
            A JSON object that names a field for columns of a table or keys of JSON, such as `{"Topic": "tags", "Rating": "ignore"}`.
            The fields are `ignore`, `url`, `title`, `description`, `notes`, `highlights`, `tags`, `folder`, `added`, `modified`,
            `icon`, `private`, `public`, `unread`, `read`, `read-date`, `archived` and `status`.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                folders: {type: string, enum: [tags, ignore], default: tags, description: Whether folders become tags.}
                dry_run: {type: string}
                name: {type: string, description: "The file's name, for the history."}
                encoding:
                  type: string
                  description: Of a file that is not Unicode, such as `windows-1251`. In a form it must come before the file.
                columns: {type: string, description: As in the query. It must come before the file.}
                file: {type: string, format: binary}
      responses:
        '200':
          description: 'The report. With `Accept: application/x-ndjson`, lines of progress and then the answer or the refusal.'
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/ImportReport'}}
            application/x-ndjson:
              schema:
                anyOf:
                  - {$ref: '#/components/schemas/Progress'}
                  - {$ref: '#/components/schemas/ImportReport'}
                  - {$ref: '#/components/schemas/Failure'}
        '400': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Refused'}

  /api/export/:
    get:
      tags: [Import and export]
      operationId: exportLibrary
      summary: Export the library, or a part of it
      parameters:
        - {$ref: '#/components/parameters/exportFormat'}
        - name: folders
          in: query
          description: With `netscape`, `tree` files the links in the library's folders, and `zones` by the zones of `diagram`.
          schema: {type: string, enum: [none, zones, tree]}
        - {$ref: '#/components/parameters/dry_run'}
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
      responses:
        '200':
          description: The file, or with `dry_run` a report.
          content:
            application/json:
              schema:
                anyOf:
                  - {$ref: '#/components/schemas/Library'}
                  - {type: array, items: {$ref: '#/components/schemas/ExportedPost'}}
                  - {$ref: '#/components/schemas/ExportReport'}
            text/html: {schema: {type: string}}
            application/xml: {schema: {type: string}}
            text/csv: {schema: {type: string}}
            text/markdown: {schema: {type: string}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/library-copies/preview/:
    post:
      tags: [Import and export]
      operationId: previewLibraryCopy
      summary: See what a copy would bring to another library
      description: >-
        The query chooses bookmarks as it does for a list. If it only names a diagram or a topic, that is copied too.
        A viewer may copy out of a library. A token that is bound to one library gets 403.
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {name: archived, in: query, schema: {type: string, enum: ['yes', 'no']}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/offset'}
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/LibraryCopy'}}}}
      responses:
        '200':
          description: Nothing is stored.
          content:
            application/json:
              schema:
                type: object
                required: [digest, count, known, private, notes, other_tags, passwords, tags, bookmarks, diagram, known_diagram]
                properties:
                  digest: {type: string, description: Stands for all that would be copied. The copy must send it.}
                  count: {type: integer, description: The bookmarks that would be copied.}
                  known: {type: integer, description: Those of them that the target has already.}
                  private: {type: integer, description: 'The private bookmarks that were found, copied or not.'}
                  notes: {type: integer, description: The copied bookmarks that have notes in the source.}
                  other_tags: {type: integer, description: The different tags that only `other_tags` takes.}
                  passwords: {type: integer, description: The copied bookmarks from which a URL's password is taken out.}
                  tags:
                    type: array
                    items:
                      type: object
                      required: [name, count, known]
                      properties: {name: {type: string}, count: {type: integer}, known: {type: boolean}}
                  bookmarks:
                    type: array
                    description: One page of them, newest first.
                    items:
                      type: object
                      required: [url, title, description, notes, tags, private, known]
                      properties:
                        url: {type: string}
                        title: {type: string}
                        description: {type: string}
                        notes: {type: string}
                        tags: {type: array, items: {type: string}}
                        private: {type: boolean}
                        known: {type: boolean}
                        icon: {type: string}
                  diagram:
                    description: The copied diagram, on the first page only. Its own `bookmarks` is empty.
                    nullable: true
                    allOf: [{$ref: '#/components/schemas/SharedDiagram'}]
                  known_diagram: {type: boolean, description: 'The target has a diagram with this name and these tags, which stays as it is.'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/library-copies/:
    post:
      tags: [Import and export]
      operationId: copyToLibrary
      summary: Copy what a preview has shown to another library
      description: Send the preview's request again, with its `digest`. The answer is 412 if the copy would now differ from it.
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/bundle'}
        - {$ref: '#/components/parameters/unread'}
        - {$ref: '#/components/parameters/shared'}
        - {$ref: '#/components/parameters/added_since'}
        - {$ref: '#/components/parameters/modified_since'}
        - {$ref: '#/components/parameters/diagram'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/undrawn'}
        - {$ref: '#/components/parameters/onIsland'}
        - {$ref: '#/components/parameters/open'}
        - {$ref: '#/components/parameters/bookmark_ids'}
        - {name: archived, in: query, schema: {type: string, enum: ['yes', 'no']}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/LibraryCopy'}}}}
      responses:
        '200':
          description: Copied, as one step of the target's.
          content:
            application/json:
              schema:
                type: object
                required: [added, merged, unchanged, skipped, diagrams, icons, warnings, step]
                properties:
                  added: {type: integer}
                  merged: {type: integer}
                  unchanged: {type: integer}
                  skipped:
                    type: array
                    items: {type: object, required: [what, reason], properties: {what: {type: string}, reason: {type: string}}}
                  diagrams: {type: array, items: {type: integer, format: int64}, description: The diagram's id in the target.}
                  icons: {type: integer, description: The sites that gained one.}
                  warnings: {type: array, items: {type: string}}
                  step: {type: integer, format: int64, description: It can be undone in the target. 0 if nothing changed.}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/sample/:
    post:
      tags: [Import and export]
      operationId: addSample
      summary: Add the sample bookmarks and their diagrams
      responses:
        '201':
          description: Added.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/NewDiagrams'}}}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/shares/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Sharing]
      operationId: listShares
      summary: List a diagram's shares
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The shares.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/Share'}}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Sharing]
      operationId: createShare
      summary: Make a link that opens a diagram to anyone
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/ShareSettings'}}}}
      responses:
        '201':
          description: The share.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Share'}
                  - type: object
                    required: [warnings]
                    properties:
                      warnings: {type: array, items: {type: string}, description: What the owner should know before sharing.}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/Stale'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/shares/preview/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Sharing]
      operationId: previewShare
      summary: See what a visitor would see
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/ShareSettings'}}}}
      responses:
        '200':
          description: Nothing is stored.
          content:
            application/json:
              schema:
                type: object
                required: [shared, hidden, warnings]
                properties:
                  shared: {$ref: '#/components/schemas/SharedDiagram'}
                  hidden:
                    type: object
                    description: Numbers of bookmarks that are left out.
                    required: [private, local]
                    properties:
                      private: {type: integer}
                      local: {type: integer}
                  warnings: {type: array, items: {type: string}, description: What the owner should know before sharing.}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/shares/{share}/:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/share'}]
    delete:
      tags: [Sharing]
      operationId: revokeShare
      summary: Revoke a share
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/Stale'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/diagram.svg:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Sharing]
      operationId: getSVG
      summary: Get a visitor's picture as SVG
      parameters: [{$ref: '#/components/parameters/fileTitle'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/SVG'}
        '304': {$ref: '#/components/responses/NotModified'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/diagram.png:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Sharing]
      operationId: getPNG
      summary: Get a visitor's picture as PNG
      parameters: [{$ref: '#/components/parameters/fileTitle'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/PNG'}
        '304': {$ref: '#/components/responses/NotModified'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/diagrams/{id}/offline.html:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Sharing]
      operationId: getOfflinePage
      summary: Get a visitor's page as one file
      parameters: [{$ref: '#/components/parameters/fileTitle'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/Offline'}
        '304': {$ref: '#/components/responses/NotModified'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/copies/:
    post:
      tags: [Sharing]
      operationId: copyShare
      summary: Copy a share of this server into your library
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [key]
              properties:
                key: {type: string, description: What follows /s/ in the share's link.}
      responses:
        '201':
          description: Copied.
          headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/NewDiagrams'}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /s/{key}/data:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: getSharedData
      summary: Get a share's diagram and bookmarks
      security: []
      parameters: [{$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200':
          description: The share.
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/SharedDiagram'}}}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/dots:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: revealSharedDots
      summary: Get the dots that zooming in on a share reveals
      security: []
      parameters:
        - {$ref: '#/components/parameters/boxX'}
        - {$ref: '#/components/parameters/boxY'}
        - {$ref: '#/components/parameters/boxWidth'}
        - {$ref: '#/components/parameters/boxHeight'}
        - {$ref: '#/components/parameters/spacing'}
      responses:
        '200':
          description: The dots.
          content: {application/json: {schema: {$ref: '#/components/schemas/Revealed'}}}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/events:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: watchShare
      summary: Follow a digest of a share's content
      security: []
      responses:
        '200': {$ref: '#/components/responses/Events'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/feed.xml:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: getSharedFeed
      summary: Get a share's bookmarks as an Atom feed
      security: []
      parameters: [{$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200':
          description: The feed.
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/atom+xml: {schema: {type: string}}}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/diagram.svg:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: getSharedSVG
      summary: Get a share as SVG
      security: []
      parameters: [{$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/SVG'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/diagram.png:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: getSharedPNG
      summary: Get a share as PNG
      security: []
      parameters: [{$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/PNG'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/preview.png:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: getSharedPreview
      summary: Get the picture for previews of the link
      security: []
      parameters: [{$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/PNG'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/icons/{icon}.png:
    parameters: [{$ref: '#/components/parameters/key'}, {$ref: '#/components/parameters/icon'}]
    get:
      tags: [Visitors]
      operationId: getSharedIcon
      summary: Get the icon of a shared link
      description: Its key is the share's own.
      security: []
      responses:
        '200': {$ref: '#/components/responses/Icon'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/icons/:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: listSharedIcons
      summary: Get the icons of several shared links
      description: At least one of the keys must be known.
      security: []
      parameters: [{$ref: '#/components/parameters/iconKeys'}]
      responses:
        '200': {$ref: '#/components/responses/Icons'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/export:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: exportShare
      summary: Export a share
      security: []
      parameters: [{$ref: '#/components/parameters/exportFormat'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200':
          description: The file.
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content:
            application/json:
              schema:
                anyOf: [{$ref: '#/components/schemas/Library'}, {type: array, items: {$ref: '#/components/schemas/ExportedPost'}}]
            text/html: {schema: {type: string}}
            application/xml: {schema: {type: string}}
            text/csv: {schema: {type: string}}
            text/markdown: {schema: {type: string}}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /s/{key}/offline.html:
    parameters: [{$ref: '#/components/parameters/key'}]
    get:
      tags: [Visitors]
      operationId: getSharedOfflinePage
      summary: Get a share as one file
      security: []
      parameters: [{$ref: '#/components/parameters/ifNoneMatch'}]
      responses:
        '200': {$ref: '#/components/responses/Offline'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/VisitorRefused'}

  /api/libraries/:
    get:
      tags: [Libraries]
      operationId: listLibraries
      summary: List your team libraries
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: By name. Your own library is not among them.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/TeamLibrary'}}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Libraries]
      operationId: addLibrary
      summary: Make a team library, which you manage
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [name], properties: {name: {type: string, maxLength: 100}}}
      responses:
        '201': {description: The library., content: {application/json: {schema: {$ref: '#/components/schemas/TeamLibrary'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/libraries/{library}/:
    parameters: [{$ref: '#/components/parameters/library'}]
    get:
      tags: [Libraries]
      operationId: getLibrary
      summary: Get a team library with its members
      responses:
        '200': {description: The library., content: {application/json: {schema: {$ref: '#/components/schemas/TeamLibrary'}}}}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Libraries]
      operationId: renameLibrary
      summary: Rename a library that you manage
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [name], properties: {name: {type: string, maxLength: 100}}}
      responses:
        '200': {description: The library., content: {application/json: {schema: {$ref: '#/components/schemas/TeamLibrary'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Libraries]
      operationId: deleteLibrary
      summary: Delete a library that you manage, for good
      responses:
        '204': {description: Done.}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/libraries/{library}/members/:
    parameters: [{$ref: '#/components/parameters/library'}]
    post:
      tags: [Libraries]
      operationId: addMember
      summary: Add a member by name
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [user, role], properties: {user: {type: string}, role: {type: string, enum: [editor, viewer]}}}
      responses:
        '201': {description: The member., content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/libraries/{library}/members/{member}/:
    parameters: [{$ref: '#/components/parameters/library'}, {$ref: '#/components/parameters/member'}]
    patch:
      tags: [Libraries]
      operationId: setRole
      summary: Change a member's role
      description: The role `manager` hands the library over, and makes you an editor.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [role], properties: {role: {$ref: '#/components/schemas/Role'}}}
      responses:
        '200': {description: The member., content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Libraries]
      operationId: removeMember
      summary: Remove a member, or leave
      description: The manager can remove any other member. The others can remove only themselves.
      responses:
        '204': {description: Done.}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/libraries/{library}/invitations/:
    parameters: [{$ref: '#/components/parameters/library'}]
    get:
      tags: [Libraries]
      operationId: listInvitations
      summary: List the open invitations
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The oldest first, without their links.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/Invitation'}}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Libraries]
      operationId: addInvitation
      summary: Make an invitation link
      description: Any number of people can join by it for a week. Only the server's owner may set `creates_account`, and creating an account uses the link up.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [role], properties: {role: {type: string, enum: [editor, viewer]}, creates_account: {type: boolean, default: false}}}
      responses:
        '201': {description: The invitation., content: {application/json: {schema: {$ref: '#/components/schemas/Invitation'}}}}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/libraries/{library}/invitations/{invitation}/:
    parameters: [{$ref: '#/components/parameters/library'}, {$ref: '#/components/parameters/invitation'}]
    delete:
      tags: [Libraries]
      operationId: revokeInvitation
      summary: Revoke an invitation
      responses:
        '204': {description: Done.}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/connections/:
    get:
      tags: [Sync]
      operationId: listConnections
      summary: List the connections
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The connections.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Sync]
      operationId: addConnection
      summary: Add a connection, without contacting the service
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [kind, token], allOf: [{$ref: '#/components/schemas/ConnectionEdit'}]}
      responses:
        '201': {$ref: '#/components/responses/Connection'}
        '400': {$ref: '#/components/responses/Invalid'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/connections/{id}/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Sync]
      operationId: getConnection
      summary: Get a connection
      responses:
        '200': {$ref: '#/components/responses/Connection'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    patch:
      tags: [Sync]
      operationId: editConnection
      summary: Change a connection, and stop its run
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ConnectionEdit'}}}}
      responses:
        '200': {$ref: '#/components/responses/Connection'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}
    delete:
      tags: [Sync]
      operationId: removeConnection
      summary: Remove a connection, but no bookmark
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/connections/{id}/test/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Sync]
      operationId: testConnection
      summary: Try the address and the token
      responses:
        '200':
          description: The result, also if the service refuses.
          content:
            application/json:
              schema: {type: object, required: [ok, error], properties: {ok: {type: boolean}, error: {type: string}}}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /api/connections/{id}/runs/:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Sync]
      operationId: listRuns
      summary: List the reports of runs
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/offset'}]
      responses:
        '200':
          description: The newest first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: '#/components/schemas/Page'}
                  - type: object
                    required: [results]
                    properties:
                      results: {type: array, items: {$ref: '#/components/schemas/SyncReport'}}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}
    post:
      tags: [Sync]
      operationId: startRun
      summary: Start a run
      description: The run goes on in the server. Get the connection until `running` is false.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                dry_run: {type: boolean}
                approve: {type: boolean, description: 'Approves a first push, or the deletion of most bookmarks.'}
      responses:
        '202': {$ref: '#/components/responses/Connection'}
        '400': {$ref: '#/components/responses/Invalid'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        default: {$ref: '#/components/responses/Refused'}

  /api/connections/{id}/cancel/:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Sync]
      operationId: cancelRun
      summary: Stop a run
      responses:
        '200': {$ref: '#/components/responses/Connection'}
        '404': {$ref: '#/components/responses/NotFound'}
        default: {$ref: '#/components/responses/Refused'}

  /v1/posts/update:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsUpdate
      summary: Tell when the library last changed
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsUpdate'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsUpdateByForm
      summary: Tell when the library last changed
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsUpdate'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/add:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsAdd
      summary: Save a post
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: url, in: query, required: true, schema: {type: string}}
        - {name: description, in: query, description: The title. A new post needs it., schema: {type: string}}
        - {name: extended, in: query, schema: {type: string}}
        - {name: tags, in: query, description: 'Tags, separated by spaces.', schema: {type: string}}
        - {name: dt, in: query, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.', schema: {type: string}}
        - {name: replace, in: query, schema: {type: string, enum: ['yes', 'no']}}
        - {name: shared, in: query, schema: {type: string, enum: ['yes', 'no']}}
        - {name: toread, in: query, schema: {type: string, enum: ['yes', 'no']}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsAdd'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsAddByForm
      summary: Save a post
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [url]
              properties:
                url: {type: string}
                description: {type: string, description: The title. A new post needs it.}
                extended: {type: string}
                tags: {type: string, description: 'Tags, separated by spaces.'}
                dt: {type: string, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.'}
                replace: {type: string, enum: ['yes', 'no']}
                shared: {type: string, enum: ['yes', 'no']}
                toread: {type: string, enum: ['yes', 'no']}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsAdd'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/delete:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsDelete
      summary: Delete a post
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: url, in: query, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsDelete'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsDeleteByForm
      summary: Delete a post
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: {schema: {type: object, required: [url], properties: {url: {type: string}}}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsDelete'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/get:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsGet
      summary: Get a URL's post, or those of one day
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: url, in: query, schema: {type: string}}
        - {name: dt, in: query, description: The day. By default the latest that has posts., schema: {type: string}}
        - {name: tag, in: query, description: 'Tags, separated by spaces.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsGet'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsGetByForm
      summary: Get a URL's post, or those of one day
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                url: {type: string}
                dt: {type: string, description: The day. By default the latest that has posts.}
                tag: {type: string, description: 'Tags, separated by spaces.'}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsGet'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/recent:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsRecent
      summary: List the latest posts
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: count, in: query, description: At most 100., schema: {type: integer, default: 15}}
        - {name: tag, in: query, description: 'Tags, separated by spaces.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsRecent'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsRecentByForm
      summary: List the latest posts
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                count: {type: integer, default: 15, description: At most 100.}
                tag: {type: string, description: 'Tags, separated by spaces.'}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsRecent'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/dates:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsDates
      summary: Count the posts of each day
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: tag, in: query, description: 'Tags, separated by spaces.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsDates'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsDatesByForm
      summary: Count the posts of each day
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {tag: {type: string, description: 'Tags, separated by spaces.'}}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsDates'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/all:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsAll
      summary: List all posts
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: tag, in: query, description: 'Tags, separated by spaces.', schema: {type: string}}
        - {name: start, in: query, schema: {type: integer}}
        - {name: results, in: query, schema: {type: integer}}
        - name: fromdt
          in: query
          description: A time in ISO 8601, or a date. Without a zone it is in UTC.
          schema: {type: string}
        - name: todt
          in: query
          description: A time in ISO 8601, or a date. Without a zone it is in UTC.
          schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsAll'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsAllByForm
      summary: List all posts
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                tag: {type: string, description: 'Tags, separated by spaces.'}
                start: {type: integer}
                results: {type: integer}
                fromdt: {type: string, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.'}
                todt: {type: string, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.'}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsAll'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/posts/suggest:
    get:
      tags: [Pinboard]
      operationId: pinboardPostsSuggest
      summary: Suggest tags for a URL
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: url, in: query, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsSuggest'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardPostsSuggestByForm
      summary: Suggest tags for a URL
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: {schema: {type: object, required: [url], properties: {url: {type: string}}}}
      responses:
        '200': {$ref: '#/components/responses/PinboardPostsSuggest'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/tags/get:
    get:
      tags: [Pinboard]
      operationId: pinboardTagsGet
      summary: Count the posts of each tag
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardTagsGet'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardTagsGetByForm
      summary: Count the posts of each tag
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardTagsGet'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/tags/delete:
    get:
      tags: [Pinboard]
      operationId: pinboardTagsDelete
      summary: Delete a tag
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: tag, in: query, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardTagsDelete'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardTagsDeleteByForm
      summary: Delete a tag
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: {schema: {type: object, required: [tag], properties: {tag: {type: string}}}}
      responses:
        '200': {$ref: '#/components/responses/PinboardTagsDelete'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/tags/rename:
    get:
      tags: [Pinboard]
      operationId: pinboardTagsRename
      summary: Rename a tag, or merge it into another
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/pinboardFormat'}
        - {name: old, in: query, required: true, schema: {type: string}}
        - {name: new, in: query, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PinboardTagsRename'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardTagsRenameByForm
      summary: Rename a tag, or merge it into another
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, required: [old, new], properties: {old: {type: string}, new: {type: string}}}
      responses:
        '200': {$ref: '#/components/responses/PinboardTagsRename'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/user/api_token:
    get:
      tags: [Pinboard]
      operationId: pinboardUserApiToken
      summary: Get back the token that was sent
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardUserApiToken'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardUserApiTokenByForm
      summary: Get back the token that was sent
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardUserApiToken'}
        default: {$ref: '#/components/responses/PinboardRefused'}

  /v1/notes/list:
    get:
      tags: [Pinboard]
      operationId: pinboardNotesList
      summary: List Pinboard's notes, which Eulermark does not keep
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardNotesList'}
        default: {$ref: '#/components/responses/PinboardRefused'}
    post:
      tags: [Pinboard]
      operationId: pinboardNotesListByForm
      summary: List Pinboard's notes, which Eulermark does not keep
      security: [{pinboardToken: []}, {pinboardPassword: []}, {token: []}, {bearer: []}]
      parameters: [{$ref: '#/components/parameters/pinboardFormat'}]
      responses:
        '200': {$ref: '#/components/responses/PinboardNotesList'}
        default: {$ref: '#/components/responses/PinboardRefused'}

components:
  securitySchemes:
    token:
      type: apiKey
      in: header
      name: Authorization
      description: '`Token KEY`, with a key from Settings or from `eulermark token`.'
    bearer: {type: http, scheme: bearer, description: The same key.}
    login: {type: apiKey, in: cookie, name: eulermark_login, description: The pages' own login.}
    csrf:
      type: apiKey
      in: header
      name: X-CSRF-Token
      description: From the page's meta element `csrf-token`. Only writes need it.
    pinboardToken: {type: apiKey, in: query, name: auth_token, description: '`USER:KEY`.'}
    pinboardPassword: {type: http, scheme: basic, description: The key as the password.}

  headers:
    ETag: {description: "A diagram's revision, or a file's digest.", schema: {type: string}}
    Eulermark-Step:
      description: The step of the history that a write made. Absent if nothing changed.
      schema: {type: integer, format: int64}
    Retry-After: {description: 'With 429, the seconds to wait.', schema: {type: integer}}

  parameters:
    boxX: {name: x, in: query, required: true, schema: {type: number}, description: The left edge of a box of the diagram.}
    boxY: {name: 'y', in: query, required: true, schema: {type: number}, description: Its top edge.}
    boxWidth: {name: width, in: query, required: true, schema: {type: number}}
    boxHeight: {name: height, in: query, required: true, schema: {type: number}}
    spacing:
      name: spacing
      in: query
      required: true
      schema: {type: number}
      description: The distance that dots must keep, in the diagram's units. Each halving of the diagram's own reveals more.
    icon: {name: icon, in: path, required: true, description: An icon's key., schema: {type: string}}
    iconKeys: {name: keys, in: query, required: true, description: "Up to 250 keys of icons, with commas between.", schema: {type: string}}
    id: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    curve: {name: curve, in: path, required: true, schema: {type: integer, format: int64}}
    library: {name: library, in: path, required: true, schema: {type: integer, format: int64}}
    member: {name: member, in: path, required: true, schema: {type: integer, format: int64}}
    invitation: {name: invitation, in: path, required: true, schema: {type: integer, format: int64}}
    share: {name: share, in: path, required: true, schema: {type: integer, format: int64}}
    key: {name: key, in: path, required: true, description: What follows /s/ in a share's link., schema: {type: string}}
    ifMatch:
      name: If-Match
      in: header
      description: The ETag of the diagram. The write is refused if the diagram has changed since.
      schema: {type: string, example: '"7"'}
    seen:
      name: seen
      in: query
      description: The `stamp` of the curve as you last saw it. The write is refused if that curve has changed since. Other changes do not matter.
      schema: {type: string}
    fileTitle: {name: title, in: query, description: The title in the file and in its name. The default is the diagram's name., schema: {type: string}}
    ifNoneMatch: {name: If-None-Match, in: header, description: The ETag of a copy that you have., schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, default: 100}}
    offset: {name: offset, in: query, schema: {type: integer, default: 0}}
    q: {name: q, in: query, description: 'A search, such as `#go !unread`.', schema: {type: string}}
    bundle: {name: bundle, in: query, description: Only what this saved search finds., schema: {type: integer, format: int64, minimum: 1}}
    unread: {name: unread, in: query, schema: {type: string, enum: ['yes', 'no']}}
    shared: {name: shared, in: query, schema: {type: string, enum: ['yes', 'no']}}
    added_since:
      name: added_since
      in: query
      description: A time in ISO 8601, or a date. Without a zone it is in UTC.
      schema: {type: string}
    modified_since:
      name: modified_since
      in: query
      description: A time in ISO 8601, or a date. Without a zone it is in UTC.
      schema: {type: string}
    diagram:
      name: diagram
      in: query
      description: Keeps the bookmarks in this diagram's scope.
      schema: {type: integer, format: int64}
    zone:
      name: zone
      in: query
      allowEmptyValue: true
      description: With `diagram` or `island`, keeps those whose drawn tags are exactly these. With `island` they may be joined by commas, and an empty value names the outer zone.
      schema: {type: array, items: {type: string}}
    onIsland:
      name: island
      in: query
      description: Keeps the bookmarks of this island of the map, or of the zone that `open` names in it.
      schema: {type: string}
    ofIsland: {name: island, in: query, required: true, description: The id of an island., schema: {type: string}}
    open:
      name: open
      in: query
      allowEmptyValue: true
      description: The zones that are opened in the island, outermost first, each as its tags joined by commas. An empty value opens an outer zone.
      schema: {type: array, items: {type: string}}
    bookmark_ids:
      name: id
      in: query
      description: Keeps only the bookmarks with these ids.
      schema: {type: array, items: {type: integer, format: int64}}
    undrawn:
      name: undrawn
      in: query
      description: With `diagram` or `island`, keeps those that have none of its drawn tags.
      schema: {type: string, enum: ['yes', 'no']}
    sort:
      name: sort
      in: query
      description: Ties go newest first. As in linkding, an unknown order is taken for the default.
      schema:
        type: string
        enum: [added_desc, added_asc, modified_desc, modified_asc, title_asc, title_desc, site_asc, site_desc, relevance]
        default: added_desc
    exportFormat:
      name: format
      in: query
      schema: {type: string, enum: [json, netscape, pinboard-json, pinboard-xml, xbel, csv, markdown], default: json}
    dry_run: {name: dry_run, in: query, description: Only reports what would happen., schema: {type: boolean}}
    pinboardFormat: {name: format, in: query, schema: {type: string, enum: [xml, json], default: xml}}

  responses:
    Done: {description: Done., headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}}
    Bookmark:
      description: The bookmark.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Bookmark'}}}
    BookmarkList: {description: The bookmarks., content: {application/json: {schema: {$ref: '#/components/schemas/BookmarkList'}}}}
    Bundle:
      description: The bundle.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Bundle'}}}
    Search:
      description: The saved search.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Search'}}}
    Tag:
      description: The tag.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Tag'}}}
    Diagram:
      description: The diagram.
      headers: {ETag: {$ref: '#/components/headers/ETag'}, Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Diagram'}}}
    Map:
      description: The map.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content:
        application/json:
          schema:
            type: object
            required: [islands, dismissed, hidden, count]
            properties:
              islands:
                type: array
                items:
                  allOf:
                    - {$ref: '#/components/schemas/IslandName'}
                    - type: object
                      required: [kind, count, x, y, radius]
                      properties:
                        kind: {type: string, enum: [diagram, topic, other, untagged]}
                        count: {type: integer, description: Of its bookmarks.}
                        x: {type: number}
                        y: {type: number}
                        radius: {type: number, description: Discs never overlap.}
                        diagram: {type: integer, description: The id of the diagram that it is.}
              dismissed: {type: array, description: The topics that can be brought back., items: {$ref: '#/components/schemas/IslandName'}}
              hidden: {type: array, description: The tags that are kept out of the topics., items: {type: string}}
              count: {type: integer, description: Of the bookmarks that are not archived.}
    Layout:
      description: 'The diagram. With `Accept: application/x-ndjson`, lines of progress and then the answer or the refusal.'
      headers: {ETag: {$ref: '#/components/headers/ETag'}, Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content:
        application/json: {schema: {$ref: '#/components/schemas/Diagram'}}
        application/x-ndjson:
          schema:
            anyOf:
              - {$ref: '#/components/schemas/Progress'}
              - {$ref: '#/components/schemas/Diagram'}
              - {$ref: '#/components/schemas/Failure'}
    Connection: {description: The connection., content: {application/json: {schema: {$ref: '#/components/schemas/Connection'}}}}
    EmptyList:
      description: Always an empty list.
      content: {application/json: {schema: {$ref: '#/components/schemas/EmptyList'}}}
    Events:
      description: 'Server-sent events, each a `data` line with a whole number: one at once, and one at each change. A comment comes every 15 seconds. The stream ends after two minutes.'
      content: {text/event-stream: {schema: {type: string, pattern: '^(retry: \d+\n\n|data: -?\d+\n\n|event: people\ndata: \[.*\]\n\n|:\n\n)+$'}}}
    SVG:
      description: The picture.
      headers: {ETag: {$ref: '#/components/headers/ETag'}}
      content: {image/svg+xml: {schema: {type: string}}}
    PNG:
      description: The picture.
      headers: {ETag: {$ref: '#/components/headers/ETag'}}
      content: {image/png: {schema: {type: string, format: binary}}}
    Offline:
      description: One page that needs no server.
      headers: {ETag: {$ref: '#/components/headers/ETag'}}
      content: {text/html: {schema: {type: string}}}
    Icon: {description: "A PNG file, at most 32 pixels wide and high.", content: {image/png: {schema: {type: string, format: binary}}}}
    Icons:
      description: The PNG files in base64, by key. Unknown keys are left out.
      content: {application/json: {schema: {type: object, additionalProperties: {type: string, format: byte}}}}
    IconFetch:
      description: The latest fetch since the server started.
      content:
        application/json:
          schema:
            type: object
            required: [running, total, done, found, allowed]
            properties:
              running: {type: boolean}
              total: {type: integer, description: Of the sites to ask.}
              done: {type: integer}
              found: {type: integer}
              allowed: {type: boolean, description: Whether this server fetches icons.}
              sites:
                type: object
                description: The library's sites. Absent while a fetch runs.
                required: [all, missing, failed]
                properties:
                  all: {type: integer}
                  missing: {type: integer, description: Without an icon. A fetch would ask these.}
                  failed: {type: integer, description: 'Also without one, but asked less than a day ago.'}
    NotModified: {description: Your copy is current.}
    Invalid: {description: Bad input., content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}}
    Forbidden:
      description: Your role does not allow it, or your token is bound to one library.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    NotFound:
      description: There is no such thing, or it is another account's.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Conflict:
      description: The stored state does not allow it, or the account has as many of these as it may.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Stale:
      description: '`If-Match` names an old revision, or `seen` an old state of a curve.'
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    IllFormed:
      description: A curve is invalid, the diagram would not be wellformed, or the layout is past a limit.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Refused:
      description: '401 without a valid token or login, 403 without a valid CSRF token or for a write by a viewer, 404 for a library of which you are no member, 413 for too large a body, 415 for an encoded one, 429 if too many layouts, imports or event streams are waiting or open, 503 if the request took too long, a command kept the library locked or the server is stopping, 507 if its disk is full, 500 for any other failure.'
      headers: {Retry-After: {$ref: '#/components/headers/Retry-After'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    VisitorRefused:
      description: A page with the reason. 404 for a key that is unknown, revoked or expired, and 429 past a limit.
      headers: {Retry-After: {$ref: '#/components/headers/Retry-After'}}
      content: {text/html: {schema: {type: string}}}
    PinboardRefused:
      description: '401 without a valid token, 403 for a write by a viewer, 404 for a library of which you are no member, 413 for too large a body, and 429, 503, 507 or 500 as for the other routes.'
      content: {application/json: {schema: {$ref: '#/components/schemas/PinboardCode'}}, text/xml: {schema: {type: string}}}
    PinboardPostsUpdate:
      description: The answer.
      content:
        application/json:
          schema: {type: object, required: [update_time], properties: {update_time: {type: string, format: date-time}}}
        text/xml: {schema: {type: string}}
    PinboardPostsAdd:
      description: The answer.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/PinboardCode'}}, text/xml: {schema: {type: string}}}
    PinboardPostsDelete:
      description: The answer.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/PinboardCode'}}, text/xml: {schema: {type: string}}}
    PinboardPostsGet:
      description: The answer, or the reason for a refusal.
      content:
        application/json:
          schema: {anyOf: [{$ref: '#/components/schemas/PinboardPosts'}, {$ref: '#/components/schemas/PinboardCode'}]}
        text/xml: {schema: {type: string}}
    PinboardPostsRecent:
      description: The answer, or the reason for a refusal.
      content:
        application/json:
          schema: {anyOf: [{$ref: '#/components/schemas/PinboardPosts'}, {$ref: '#/components/schemas/PinboardCode'}]}
        text/xml: {schema: {type: string}}
    PinboardPostsDates:
      description: The answer.
      content:
        application/json:
          schema:
            type: object
            required: [user, tag, dates]
            properties:
              user: {type: string}
              tag: {type: string}
              dates: {$ref: '#/components/schemas/PinboardCounts'}
        text/xml: {schema: {type: string}}
    PinboardPostsAll:
      description: The answer, or the reason for a refusal.
      content:
        application/json:
          schema:
            anyOf: [{type: array, items: {$ref: '#/components/schemas/PinboardPost'}}, {$ref: '#/components/schemas/PinboardCode'}]
        text/xml: {schema: {type: string}}
    PinboardPostsSuggest:
      description: The answer, or the reason for a refusal.
      content:
        application/json:
          schema:
            anyOf:
              - type: array
                items:
                  type: object
                  properties:
                    popular: {type: array, items: {type: string}, description: What the rules would add to a link that is not saved yet.}
                    recommended: {type: array, items: {type: string}}
              - {$ref: '#/components/schemas/PinboardCode'}
        text/xml: {schema: {type: string}}
    PinboardTagsGet:
      description: The answer.
      content: {application/json: {schema: {$ref: '#/components/schemas/PinboardCounts'}}, text/xml: {schema: {type: string}}}
    PinboardTagsDelete:
      description: The answer.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/PinboardResult'}}, text/xml: {schema: {type: string}}}
    PinboardTagsRename:
      description: The answer.
      headers: {Eulermark-Step: {$ref: '#/components/headers/Eulermark-Step'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/PinboardResult'}}, text/xml: {schema: {type: string}}}
    PinboardUserApiToken:
      description: The answer.
      content:
        application/json: {schema: {type: object, required: [result], properties: {result: {type: string}}}}
        text/xml: {schema: {type: string}}
    PinboardNotesList:
      description: The answer.
      content:
        application/json:
          schema:
            type: object
            required: [count, notes]
            properties:
              count: {type: integer}
              notes: {type: array, items: {type: object}, maxItems: 0}
        text/xml: {schema: {type: string}}

  schemas:
    LinkCheck:
      type: object
      description: The four verdicts count the results of all checks, not only of the latest.
      required: [running, total, left, working, gone, moved, unsure]
      properties:
        running: {type: boolean}
        total: {type: integer}
        left: {type: integer}
        working: {type: integer}
        gone: {type: integer}
        moved: {type: integer}
        unsure: {type: integer}

    TagSuggestions:
      type: array
      description: Up to five, the likeliest first.
      items:
        type: object
        required: [name, confidence, reason]
        properties:
          name: {type: string}
          confidence: {type: number, minimum: 0, maximum: 1, description: A probability.}
          reason: {type: string}

    Problem:
      type: object
      description: A refusal. Where one field is at fault, a further field of that name has the message.
      required: [detail]
      properties:
        detail: {type: string, description: A sentence that names the cause.}
        faults: {type: array, items: {$ref: '#/components/schemas/Fault'}}
        limit: {type: boolean, description: True if the layout is past a limit of its mode.}
        found_columns:
          type: array
          description: Of a file that yields no link, but may if another column is assigned to `url`.
          items: {$ref: '#/components/schemas/ImportColumn'}
      additionalProperties: {type: array, items: {type: string}}
    Page:
      type: object
      description: A part of a list.
      required: [count, next, previous]
      properties:
        count: {type: integer, description: The length of the whole list.}
        next: {type: string, nullable: true, description: The URL of the next part.}
        previous: {type: string, nullable: true}
    EmptyList:
      allOf:
        - {$ref: '#/components/schemas/Page'}
        - {type: object, required: [results], properties: {results: {type: array, items: {type: object}, maxItems: 0}}}
    Bookmark:
      type: object
      description: linkding's form of a bookmark.
      required: [id, url, title, description, notes, tag_names, is_archived, unread, shared, date_added, date_modified, web_archive_snapshot_url, favicon_url, preview_image_url, website_title, website_description]
      properties:
        id: {type: integer, format: int64}
        url: {type: string}
        title: {type: string}
        description: {type: string}
        notes: {type: string}
        tag_names: {type: array, items: {type: string}}
        is_archived: {type: boolean}
        unread: {type: boolean}
        shared: {type: boolean, description: The opposite of private.}
        date_added: {type: string, format: date-time}
        date_modified: {type: string, format: date-time}
        zone: {type: array, items: {type: string}, description: Only with the filter `diagram`. Its tags that the diagram draws.}
        web_archive_snapshot_url: {type: string, description: Always empty.}
        favicon_url: {type: string, nullable: true, description: "The address of its site's icon on this server, which needs no login."}
        preview_image_url: {type: string, nullable: true, description: Always null.}
        website_title: {type: string, nullable: true, description: Always null.}
        website_description: {type: string, nullable: true, description: Always null.}
    BookmarkEdit:
      type: object
      description: Fields that are left out stay as they are.
      properties:
        url: {type: string}
        title: {type: string}
        description: {type: string}
        notes: {type: string}
        tag_names: {type: array, items: {type: string}}
        is_archived: {type: boolean}
        unread: {type: boolean}
        shared: {type: boolean}
        date_added: {type: string, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.'}
        date_modified: {type: string, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.'}
    BookmarkWithURL: {type: object, required: [url], allOf: [{$ref: '#/components/schemas/BookmarkEdit'}]}
    Bundle:
      type: object
      description: linkding's form of a saved search.
      required: [id, name, search, any_tags, all_tags, excluded_tags, filter_unread, filter_shared, order, date_created, date_modified]
      properties:
        id: {type: integer, format: int64}
        name: {type: string, maxLength: 256}
        search: {type: string}
        any_tags: {type: string, description: Names with spaces between them.}
        all_tags: {type: string}
        excluded_tags: {type: string}
        filter_unread: {type: string, enum: ['off', 'yes', 'no']}
        filter_shared: {type: string, enum: ['off', 'yes', 'no']}
        order: {type: integer}
        date_created: {type: string, format: date-time}
        date_modified: {type: string, format: date-time}
    BundleEdit:
      type: object
      description: A field that is left out stays as it is.
      properties:
        name: {type: string, maxLength: 256}
        search: {type: string}
        any_tags: {type: string, description: Names with spaces between them.}
        all_tags: {type: string}
        excluded_tags: {type: string}
        filter_unread: {type: string, enum: ['off', 'yes', 'no']}
        filter_shared: {type: string, enum: ['off', 'yes', 'no']}
        order: {type: integer}
    Search:
      type: object
      required: [id, name, query, tags]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        query: {type: string}
        tags: {type: array, items: {type: string}, description: The tags that it adds.}
    SearchEdit:
      type: object
      description: A field that is left out stays as it is. A new search and a preview need a query.
      properties:
        name: {type: string, description: A blank one is replaced by the query.}
        query: {type: string}
        tags: {type: array, items: {type: string}}
        apply: {type: boolean, description: "Also tag the bookmarks that it finds now, in the same step."}
    BookmarkList:
      allOf:
        - {$ref: '#/components/schemas/Page'}
        - type: object
          required: [results]
          properties:
            results: {type: array, items: {$ref: '#/components/schemas/Bookmark'}}
            hint: {type: string, description: What is wrong with the search.}
            correction: {type: string, description: The search as the library spells it.}
    Link: {type: object, required: [url], properties: {url: {type: string}, title: {type: string}}}
    Selection: {type: object, required: [bookmarks], properties: {bookmarks: {type: array, items: {type: integer, format: int64}}}}
    Tag:
      type: object
      required: [id, name, colour, date_added, count]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        colour: {type: string, pattern: '^(#[0-9a-f]{6})?$', description: 'While it is empty, each diagram picks one.'}
        date_added: {type: string, format: date-time}
        count: {type: integer, description: Of bookmarks.}
    Point:
      type: array
      items: {type: number}
      minItems: 2
      maxItems: 2
      description: x and y. A unit is about a pixel, and y points down.
    Ellipse:
      type: object
      required: [cx, cy, rx, ry]
      properties:
        cx: {type: number}
        cy: {type: number}
        rx: {type: number}
        ry: {type: number}
        angle: {type: number, description: "In degrees, as SVG's rotate."}
    Curve:
      type: object
      description: An ellipse, or a closed line through points.
      properties:
        label: {type: string, description: The tag's name. Only a verdict does without it.}
        ellipse: {$ref: '#/components/schemas/Ellipse'}
        points: {type: array, items: {$ref: '#/components/schemas/Point'}}
      oneOf: [{required: [ellipse]}, {required: [points]}]
    CurveEdit:
      allOf:
        - {$ref: '#/components/schemas/Curve'}
        - type: object
          properties:
            bookmarks:
              type: array
              items: {type: integer, format: int64}
              description: These get the curve's tag. No other bookmark changes.
            mend: {type: boolean, description: 'If the curve is not wellformed, stores the nearest shape that is.'}
    DrawnCurve:
      allOf:
        - {$ref: '#/components/schemas/Curve'}
        - type: object
          required: [colour, count, label_at]
          properties:
            id: {type: integer, format: int64, description: Absent in a preview.}
            tag_id: {type: integer, format: int64}
            colour: {type: string}
            count: {type: integer, description: Of bookmarks.}
            label_at: {$ref: '#/components/schemas/Point'}
            stamp: {type: string, description: It changes when a stored curve is moved or relabelled. A write can name it in `seen`.}
    Fault:
      type: object
      description: A breach of wellformedness, and where it is.
      required: [kind, curves, x, 'y', detail]
      properties:
        kind: {type: string, enum: [touching, concurrent, triple point, disconnected zone, self-crossing, duplicate label]}
        curves: {type: array, items: {type: string}, description: Labels.}
        x: {type: number}
        'y': {type: number}
        detail: {type: string}
    Ghosts:
      type: object
      required: [count, results]
      properties:
        count: {type: integer, description: Of them all. The results hold the first thousand.}
        results:
          type: array
          items:
            type: object
            required: [id, title, url, reason, tags, zone]
            properties:
              id: {type: integer, format: int64}
              title: {type: string}
              url: {type: string}
              confidence: {type: number, description: A probability. A mention has none.}
              reason: {type: string}
              tags: {type: array, items: {type: string}, description: The drawn tags that it has.}
              zone: {type: array, items: {type: string}, description: The drawn tags that it would have.}
              at:
                type: array
                items: {type: number}
                description: 'Its spot, as x and y. Left out if that zone is not drawn, or has no room.'
    ZoneCount:
      type: object
      required: [tags, count]
      properties:
        tags: {type: array, items: {type: string}}
        count: {type: integer, description: Of bookmarks.}
    Zone:
      allOf:
        - {$ref: '#/components/schemas/ZoneCount'}
        - type: object
          required: [shown, outline, area, centre, room]
          properties:
            shown: {type: integer, description: Of dots.}
            outline:
              type: array
              items: {type: array, items: {$ref: '#/components/schemas/Point'}}
              description: Closed rings, to be filled by the even-odd rule.
            area: {type: number}
            centre: {$ref: '#/components/schemas/Point'}
            room: {type: number, description: 'The distance from `centre`, the roomiest point, to the outline.'}
            caption:
              type: array
              items: {type: string}
              description: Up to three words or sites that set a crowded zone apart from the others. Left out if there are none.
    Item:
      type: object
      description: A dot.
      required: [id, x, 'y', tags, title, url]
      properties:
        id: {type: integer, format: int64, description: The bookmark's.}
        x: {type: number}
        'y': {type: number}
        tags: {type: array, items: {type: string}, description: Its zone's. A parked dot has none.}
        icon: {type: string, description: "The path of its site's icon, if that has one. It follows the path of `--url`."}
        title: {type: string}
        url: {type: string}
    Revealed:
      type: object
      required: [items, more]
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/Item'}
          description: Up to 2,000 bookmarks that the diagram has no dot for, the roomiest first. Each keeps its spot.
        more: {type: integer, description: 'How many more the box holds, which a smaller spacing or a smaller box reveals.'}
    Enclosed:
      type: object
      description: A dot that lies inside a curve and lacks its tag.
      required: [id, parked]
      properties:
        id: {type: integer, format: int64}
        parked: {type: boolean}
    Drawing:
      type: object
      required: [spacing, curves, zones, tray, items]
      properties:
        spacing: {type: number, description: Between dots.}
        curves: {type: array, items: {$ref: '#/components/schemas/DrawnCurve'}}
        zones: {type: array, items: {$ref: '#/components/schemas/Zone'}, description: 'All but the outer one, the empty ones too.'}
        tray:
          type: array
          items: {$ref: '#/components/schemas/ZoneCount'}
          description: Sets of drawn tags that have bookmarks but no zone.
        items: {type: array, items: {$ref: '#/components/schemas/Item'}}
    DiagramSummary:
      type: object
      required: [id, name, revision, scope, tags]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        revision: {type: integer, format: int64, description: Also the ETag. It rises with every write.}
        scope: {type: array, items: {type: string}, description: The diagram shows the bookmarks that have all these tags.}
        tags: {type: array, items: {type: string}, description: Those that are drawn.}
    Diagram:
      allOf:
        - {$ref: '#/components/schemas/DiagramSummary'}
        - {$ref: '#/components/schemas/Drawing'}
        - type: object
          required: [enclosed]
          properties:
            enclosed: {type: array, items: {$ref: '#/components/schemas/Enclosed'}, description: After a change to a curve.}
            change: {$ref: '#/components/schemas/Step'}
            mended: {type: boolean, description: The nearest wellformed shape was stored instead of the curve that was sent.}
            empty_overlaps: {type: integer, description: 'Zones of several curves that a person drew and that hold no bookmark, if any.'}
            tidying:
              type: object
              description: Figures from 0 to 1. None of them is worse afterwards.
              required: [improved, before, after, worst_before, worst_after, area_error_before, area_error_after]
              properties:
                improved: {type: boolean}
                before: {type: number, description: The mean roundness of the curves.}
                after: {type: number}
                worst_before: {type: number, description: The roundness of the least round curve.}
                worst_after: {type: number}
                area_error_before: {type: number, description: The share of the area that would have to change zones for areas to follow counts.}
                area_error_after: {type: number}
    MapZone:
      allOf:
        - {$ref: '#/components/schemas/Zone'}
        - type: object
          required: [opens]
          properties:
            opens: {type: boolean, description: It has tags or subfolders inside it that divide it.}
    MapView:
      description: A diagram whose `id` and `revision` are 0 unless it is one of the person's own.
      allOf:
        - {$ref: '#/components/schemas/DiagramSummary'}
        - type: object
          required: [count, disc, spacing, curves, zones, tray, items]
          properties:
            count: {type: integer, description: 'Of the bookmarks in its zones, its tray and its outer zone.'}
            disc:
              type: object
              description: Holds the whole drawing with its outer zone. Fit this into the island or the opened zone.
              required: [x, 'y', radius]
              properties: {x: {type: number}, 'y': {type: number}, radius: {type: number}}
            spacing: {type: number, description: Between dots.}
            curves: {type: array, items: {$ref: '#/components/schemas/DrawnCurve'}, description: Only those of a person's diagram have ids.}
            zones: {type: array, items: {$ref: '#/components/schemas/MapZone'}}
            outer:
              $ref: '#/components/schemas/MapZone'
              description: 'In an opened zone, "Other tags" and "Untagged": the rest of the disc, with the bookmarks that have none of the drawn tags. Its items have no tags.'
            tray: {type: array, items: {$ref: '#/components/schemas/ZoneCount'}}
            items: {type: array, items: {$ref: '#/components/schemas/Item'}}
    Preview:
      type: object
      required: [curves, count, placed]
      properties:
        curves: {type: array, items: {$ref: '#/components/schemas/DrawnCurve'}}
        count: {type: integer, description: Of bookmarks.}
        placed: {type: integer, description: Of those that are in a zone.}
    Progress: {type: object, required: [done, total], properties: {done: {type: integer}, total: {type: integer}}}
    Failure:
      type: object
      description: A refusal as the last line of a stream. It has the fields of Problem, and the status.
      required: [status, detail]
      properties:
        status: {type: integer}
        detail: {type: string}
        faults: {type: array, items: {$ref: '#/components/schemas/Fault'}}
        limit: {type: boolean}
        found_columns: {type: array, items: {$ref: '#/components/schemas/ImportColumn'}}
      additionalProperties: {type: array, items: {type: string}}
    StepName:
      type: object
      required: [step, summary, message]
      properties:
        step: {type: integer, format: int64}
        summary: {type: string, description: 'The step as a command, such as “Move 3 bookmarks”.'}
        message: {type: string, description: 'The summary in the past tense, such as “Moved 3 bookmarks”.'}
    IslandName:
      type: object
      description: An island holds the bookmarks that have all of its scope and any of its tags.
      required: [id, name, tags, scope]
      properties:
        id: {type: string}
        name: {type: string}
        tags: {type: array, items: {type: string}}
        scope: {type: array, items: {type: string}}
    Step:
      description: A step of the history.
      allOf:
        - {$ref: '#/components/schemas/StepName'}
        - type: object
          required: [gained, lost, left, diagrams]
          properties:
            gained: {type: array, items: {type: string}, description: Tags that bookmarks gained.}
            lost: {type: array, items: {type: string}}
            left:
              type: array
              items: {type: string}
              description: After undo or redo, a sentence for each part that was left alone because it has changed since.
            diagrams:
              type: array
              items: {type: integer, format: int64}
              description: Those that were changed, made or deleted.
    NewDiagrams: {type: object, required: [diagrams], properties: {diagrams: {type: array, items: {type: integer, format: int64}}}}
    LibraryCopy:
      type: object
      required: [to]
      properties:
        to: {type: integer, format: int64, description: 'The id of a team library that you can change, or 0 for your own.'}
        bookmarks:
          type: array
          items: {type: integer, format: int64}
          description: Only these. Beside them, `diagram` or `island` without a zone only says which tags are drawn.
        private: {type: boolean, description: Copy private bookmarks too.}
        notes: {type: boolean, description: Copy notes too.}
        other_tags: {type: boolean, description: 'Copy undrawn tags too, except hidden ones and those that start with a dot.'}
        digest: {type: string, description: The preview's. A copy needs it.}
    ShareSettings:
      type: object
      properties:
        title: {type: string, description: By default the diagram's name.}
        frozen: {type: boolean, description: 'A snapshot, which does not follow the diagram.'}
        expires: {type: string, description: 'A time in ISO 8601, or a date. Without a zone it is in UTC.'}
    Role: {type: string, enum: [manager, editor, viewer]}
    TeamLibrary:
      type: object
      required: [id, name, role, count, members]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        role: {$ref: '#/components/schemas/Role'}
        count: {type: integer, description: Of its bookmarks.}
        members: {type: array, description: In the order of joining., items: {$ref: '#/components/schemas/Member'}}
    Member:
      type: object
      required: [id, user, role]
      properties:
        id: {type: integer, format: int64, description: A person has the same in every library.}
        user: {type: string}
        role: {$ref: '#/components/schemas/Role'}
    Invitation:
      type: object
      required: [id, key_start, role, creates_account, added, expires]
      properties:
        id: {type: integer, format: int64}
        url: {type: string, description: "Only when the link is made, since its key is not stored."}
        key_start: {type: string, description: Enough of the key to recognise the link by.}
        role: {$ref: '#/components/schemas/Role'}
        creates_account: {type: boolean}
        added: {type: string, format: date-time}
        expires: {type: string, format: date-time}
    Share:
      type: object
      required: [id, url, title, frozen, added, expires, state]
      properties:
        id: {type: integer, format: int64}
        url: {type: string}
        title: {type: string}
        frozen: {type: boolean}
        added: {type: string, format: date-time}
        expires: {type: string, format: date-time, nullable: true}
        state: {type: string, enum: [active, expired, suspended]}
    SharedDiagram:
      description: All that a visitor can learn.
      allOf:
        - {$ref: '#/components/schemas/Drawing'}
        - type: object
          required: [name, scope, frozen, bookmarks]
          properties:
            name: {type: string}
            scope: {type: array, items: {type: string}}
            frozen: {type: boolean}
            bookmarks:
              type: array
              items:
                type: object
                required: [id, url, title, description, added, tags]
                properties:
                  id: {type: integer, format: int64}
                  url: {type: string}
                  title: {type: string}
                  description: {type: string}
                  added: {type: string, format: date-time}
                  tags: {type: array, items: {type: string}}
                  icon: {type: string, description: "The path of its site's icon, if that has one. It follows the path of `--url`."}
    Skipped: {type: object, required: [what, reason], properties: {what: {type: string}, reason: {type: string}}}
    ImportReport:
      type: object
      required: [format, dry_run, added, merged, unchanged, skipped, new_tags, icons, diagrams, warnings, columns, preview, step]
      properties:
        format: {type: string}
        dry_run: {type: boolean}
        added: {type: integer}
        merged: {type: integer}
        unchanged: {type: integer}
        skipped: {type: array, items: {$ref: '#/components/schemas/Skipped'}}
        new_tags: {type: array, items: {type: string}}
        icons: {type: integer, description: Of the sites that gained one.}
        diagrams: {type: array, items: {type: integer, format: int64}}
        warnings: {type: array, items: {type: string}}
        columns: {type: array, items: {$ref: '#/components/schemas/ImportColumn'}}
        preview:
          type: array
          description: The first five links as they would be stored, after merging. Empty unless this is a dry run.
          items: {$ref: '#/components/schemas/ImportedLink'}
        step: {type: integer, format: int64, description: '0 if nothing changed.'}
    ImportColumn:
      type: object
      description: A column or key that held data.
      required: [name, field, count, example, assignable]
      properties:
        name: {type: string}
        field: {type: string, description: Empty if it was left out.}
        count: {type: integer, description: Of the entries in which it held data.}
        example: {type: string}
        assignable: {type: boolean, description: Whether the parameter `columns` can give it another field.}
    ImportedLink:
      type: object
      required: [url, title, description, notes, tags, added, modified, private, unread, archived, known]
      properties:
        url: {type: string}
        title: {type: string}
        description: {type: string}
        notes: {type: string}
        tags: {type: array, items: {type: string}}
        added: {type: string, format: date-time}
        modified: {type: string, format: date-time}
        private: {type: boolean}
        unread: {type: boolean}
        archived: {type: boolean}
        known: {type: boolean, description: Whether the library has the URL already.}
    ExportReport:
      type: object
      required: [count, changes]
      properties:
        count: {type: integer, description: Of bookmarks.}
        changes: {type: array, items: {type: string}, description: A sentence for each thing that the format cannot hold as it is.}
    Library:
      type: object
      description: The lossless export.
      required: [version, bookmarks, tags, diagrams]
      properties:
        version: {type: integer, enum: [1]}
        icons:
          type: array
          description: Absent if none of the bookmarks' sites has one.
          items: {type: object, required: [site, png], properties: {site: {type: string}, png: {type: string, format: byte}}}
        bookmarks:
          type: array
          items:
            type: object
            required: [url, title, description, notes, tags, added, modified, private, unread, archived]
            properties:
              url: {type: string}
              title: {type: string}
              description: {type: string}
              notes: {type: string}
              tags: {type: array, items: {type: string}}
              added: {type: string, format: date-time}
              modified: {type: string, format: date-time}
              private: {type: boolean}
              unread: {type: boolean}
              archived: {type: boolean}
        tags:
          type: array
          items:
            type: object
            required: [name, colour]
            properties:
              name: {type: string}
              colour: {type: string}
              added: {type: string, description: "A time, or empty in a share's export."}
        diagrams:
          type: array
          items:
            type: object
            required: [name, scope, curves, pins]
            properties:
              name: {type: string}
              scope: {type: array, items: {type: string}}
              curves:
                type: array
                items:
                  allOf:
                    - {$ref: '#/components/schemas/Curve'}
                    - {type: object, required: [colour], properties: {colour: {type: string}}}
              pins:
                type: array
                items:
                  type: object
                  description: Where a bookmark was dropped.
                  required: [url, x, 'y', parked]
                  properties:
                    url: {type: string}
                    x: {type: number}
                    'y': {type: number}
                    parked: {type: boolean}
    ConnectionSettings:
      type: object
      properties:
        name: {type: string, description: By default the service's name.}
        kind: {type: string, enum: [pinboard, linkding, karakeep]}
        base_url: {type: string}
        mode: {type: string, enum: [both, pull, push]}
        every: {type: integer, description: 'Seconds between runs, or 0 for on demand.'}
        deletions: {type: boolean, description: Whether deletions travel.}
        publish: {type: boolean, description: Whether shared bookmarks are made public in the service.}
    ConnectionEdit:
      allOf:
        - {$ref: '#/components/schemas/ConnectionSettings'}
        - type: object
          properties:
            token: {type: string, format: password, description: Never returned. A new `kind` or `base_url` needs it.}
    Connection:
      allOf:
        - {$ref: '#/components/schemas/ConnectionSettings'}
        - type: object
          required: [name, kind, base_url, mode, every, deletions, publish, id, push_approved, running, progress, refusal, last_run]
          properties:
            id: {type: integer, format: int64}
            push_approved: {type: boolean}
            running: {type: boolean}
            progress:
              type: object
              nullable: true
              allOf:
                - {$ref: '#/components/schemas/Progress'}
                - {type: object, required: [stage], properties: {stage: {type: string}}}
              description: Null unless a request started the run. `total` is 0 while it is unknown.
            refusal: {type: string, description: Why a run could not start.}
            last_run: {type: object, nullable: true, allOf: [{$ref: '#/components/schemas/SyncSummary'}]}
    SyncCounts:
      type: object
      required: [created, changed, deleted]
      properties:
        created: {type: integer}
        changed: {type: integer}
        deleted: {type: integer}
    SyncSummary:
      type: object
      required: [started, preview, needs_approval, error, here, there]
      properties:
        started: {type: string, format: date-time}
        finished: {type: string, format: date-time, description: Absent until then.}
        preview: {type: boolean}
        needs_approval: {type: boolean}
        error: {type: string}
        here: {$ref: '#/components/schemas/SyncCounts'}
        there: {$ref: '#/components/schemas/SyncCounts'}
    SyncReport:
      allOf:
        - {$ref: '#/components/schemas/SyncSummary'}
        - type: object
          required: [privacy, changes, more_changes, conflicts, skipped, notes]
          properties:
            privacy:
              type: object
              description: How many bookmarks become private, and how many public, on each side.
              required: [private_here, public_here, private_there, public_there]
              properties:
                private_here: {type: integer}
                public_here: {type: integer}
                private_there: {type: integer}
                public_there: {type: integer}
            changes:
              type: array
              items:
                type: object
                required: [side, action, url, detail]
                properties:
                  side: {type: string, enum: [here, there]}
                  action: {type: string, enum: [create, change, delete]}
                  url: {type: string}
                  detail: {type: string}
            more_changes: {type: integer, description: How many are not listed.}
            conflicts:
              type: array
              items:
                type: object
                required: [url, field, kept, other]
                properties:
                  url: {type: string}
                  field: {type: string}
                  kept: {type: string}
                  other: {type: string}
            skipped: {type: array, items: {$ref: '#/components/schemas/Skipped'}}
            notes: {type: array, items: {type: string}}
    PinboardPost:
      allOf:
        - {$ref: '#/components/schemas/ExportedPost'}
        - type: object
          required: [meta, hash]
          properties:
            meta: {type: string, description: Changes whenever another field does.}
            hash: {type: string, description: The URL's MD5.}
    ExportedPost:
      type: object
      description: A bookmark in Pinboard's words.
      required: [href, description, extended, time, shared, toread, tags]
      properties:
        href: {type: string}
        description: {type: string, description: The title.}
        extended: {type: string, description: The description.}
        time: {type: string, format: date-time}
        shared: {type: string, enum: ['yes', 'no']}
        toread: {type: string, enum: ['yes', 'no']}
        tags: {type: string, description: Separated by spaces.}
    PinboardPosts:
      type: object
      required: [date, user, posts]
      properties:
        date: {type: string, format: date-time}
        user: {type: string}
        posts: {type: array, items: {$ref: '#/components/schemas/PinboardPost'}}
    PinboardCode:
      type: object
      required: [result_code]
      properties:
        result_code: {type: string, description: '`done`, or the reason for a refusal.'}
    PinboardResult:
      type: object
      required: [result, result_code]
      properties:
        result: {type: string, description: '`done`, or the reason for a refusal.'}
        result_code: {type: string, description: The same.}
    PinboardCounts: {type: object, additionalProperties: {type: integer}, description: 'Numbers of posts, by name.'}
    Mode:
      type: string
      enum: [readable, exact]
      default: readable
      description: '`readable` uses only ellipses and may leave rare zones in the tray. `exact` draws every zone.'
