package pinboard

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/pinboardpost"
)

// reply is any answer of the API, from JSON or XML.
type reply struct {
	code     string
	isUpdate bool
	updated  string
	isPosts  bool
	posts    []pinboardpost.Post
}

var tagEscapes = strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", `"`, "&#34;", `"`, "&#39;", "'", "&#039;", "'")

func recordOf(p pinboardpost.Post) service.Record {
	tags := strings.Fields(tagEscapes.Replace(p.TagText()))
	return service.Record{
		ID: string(p.URL), URL: string(p.URL), Title: string(p.Title), Description: string(p.Text),
		Tags:    slices.DeleteFunc(tags, func(tag string) bool { return tag == pseudo.Unfiled }),
		Added:   caller.Time(string(p.Time)),
		Private: p.IsPrivate(),
		Unread:  p.IsUnread(),
	}
}

var xmlStart = regexp.MustCompile(`<(\?xml|posts|result|update)\b`)

// parse goes by the body, since some servers ignore format=json.
func parse(body []byte) (reply, error) {
	beforeJSON, _, _ := bytes.Cut(body, []byte(`{"`))
	if start := xmlStart.FindIndex(beforeJSON); start != nil {
		return parseXML(body[start[0]:])
	}
	value, err := caller.FindJSON(body)
	if err != nil {
		return reply{}, err
	}
	if value[0] == '[' {
		answer := reply{isPosts: true}
		err := json.Unmarshal(value, &answer.posts)
		return answer, err
	}
	var object struct {
		Code    pinboardpost.Text `json:"result_code"`
		Result  pinboardpost.Text
		Updated *pinboardpost.Text `json:"update_time"`
		Posts   []pinboardpost.Post
	}
	err = json.Unmarshal(value, &object)
	answer := reply{code: string(cmp.Or(object.Code, object.Result)), isPosts: object.Posts != nil, posts: object.Posts}
	if object.Updated != nil {
		answer.isUpdate, answer.updated = true, string(*object.Updated)
	}
	return answer, err
}

func parseXML(body []byte) (reply, error) {
	var root struct {
		XMLName xml.Name
		Code    string              `xml:"code,attr"`
		Time    string              `xml:"time,attr"`
		Text    string              `xml:",chardata"`
		Posts   []pinboardpost.Post `xml:"post"`
	}
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader, decoder.Entity = charset.NewReaderLabel, xml.HTMLEntity
	if err := decoder.Decode(&root); err != nil {
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); errors.Is(err, io.EOF) || ok && strings.Contains(syntax.Msg, "EOF") {
			return reply{}, caller.ErrCutShort
		}
		return reply{}, err
	}
	name := root.XMLName.Local
	answer := reply{isUpdate: name == "update", updated: root.Time, isPosts: name == "posts", posts: root.Posts}
	if name == "result" {
		answer.code = cmp.Or(root.Code, strings.TrimSpace(root.Text))
	}
	return answer, nil
}
