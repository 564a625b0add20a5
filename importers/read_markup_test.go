package importers

func markupCases() []textCase {
	return []textCase{
		{"Pinboard XML, escaped badly", `<?xml version="1.0"?><posts user="u">
<post href="https://a.test/?x=1&region=eu&amp;y" description="A&nbsp;& B` + "\x0b" + `" tag="go 5"disk" time="1500000000000" shared="no" toread="yes"/>
<post href="https://b.test/" extended="<script> a < b <DT><A HREF=x>" time="never" shared="yes">
<post href="https://broken.test/ />
<post description="Nowhere"/>
<post href='https://c.test/' tag="system:unfiled" time="13144473600000000"/></posts>`,
			"Pinboard XML\nhttps://a.test/?x=1&region=eu&y title=A\u00a0& B\x0b" + ` tags=go+5"disk 2017-07-14T02:40 private unread
https://b.test/ desc=<script> a < b <DT><A HREF=x>
https://c.test/ 2017-07-14T02:40
skipped https://broken.test/ />
skipped Nowhere
warning The date "never" was left out:`},
		{"Delicious XML, cut off", `<posts total="99"><post href="https://a.test/" private="yes"/>`,
			"Delicious XML\nhttps://a.test/ private\nwarning The file ends before its list "},
		{"XBEL", `<!DOCTYPE xbel SYSTEM "xbel.dtd" [<!ENTITY secret SYSTEM "secret.txt">]><!-- <b> -->
<xbel><title>Mine</title><folder><title>Bookmarks Bar</title><folder><title>Code</title><alias ref="b"/><folder><title>Go</title>
<bookmark href="https://a.test/" added="2017-07-14T02:40:00Z" modified="2018-01-01"><title>&secret; <![CDATA[&amp;</title>]]></title>
<desc><script><!-- <bookmark href="https://no.test/"></desc><info>
<metadata owner="https://github.com/eulermark/eulermark" tags="a b,c" private="yes" archived="yes">  n&#13;</metadata></info></bookmark>
</folder></folder></folder><separator/>
<bookmark id="b" href="https://b.test/"><info><metadata owner="kde" tags="no"><time_added>1500000000</time_added></metadata></info>
<bookmark href="https://c.test/"><title>Open</bookmark></xbel>`, `XBEL
https://a.test/ title=&secret; &amp;</title> desc=<script><!-- <bookmark href="https://no.test/"> notes=  n` + "\r" +
			` tags=a b+c+Code+Go 2017-07-14T02:40 2018-01-01T00:00 private archived
https://b.test/ 2017-07-14T02:40
https://c.test/ title=Open
https://b.test/ tags=Code`},
		{"Safari", `<plist><dict><key>Children</key><array>
<dict><key>Title</key><string>History</string></dict>
<dict><key>Children</key><array><dict><key>Children</key><array>
<dict><key>Sync</key><dict><key>title</key><string>No</string></dict><key>URLString</key><string>https://a.test/</string>
<key>URIDictionary</key><dict><key>title</key><string>A</string></dict><key>ReadingListNonSync</key><dict/></dict>
</array><key>Title</key><string>News</string></dict></array><key>Title</key><string>BookmarksBar</string></dict>
<dict><key>Title</key><string>com.apple.ReadingList</string><key>Children</key><array><dict>
<key>ReadingList</key><dict><key>DateAdded</key><date>2017-07-14T02:40:00Z</date><key>PreviewText</key><string>P</string></dict>
<key>URLString</key><string>https://b.test/</string></dict></array></dict></array></dict></plist>`,
			"Safari plist\nhttps://a.test/ title=A tags=News\nhttps://b.test/ desc=P 2017-07-14T02:40 unread"},
		{"Pinboard RSS", `<rdf:RDF><channel><title>Pinboard (private u)</title><link>https://no.test/</link></channel>
<item rdf:about="https://a.test/"><title>A</title><dc:subject>x y</dc:subject><dc:date>2017-07-14T02:40:00+00:00</dc:date>
<description><![CDATA[<b>D</b>]]></description></item></rdf:RDF>`,
			"Pinboard RSS\nhttps://a.test/ title=A desc=<b>D</b> tags=x+y 2017-07-14T02:40 private"},
		{"RSS", `<rss><channel><title>News</title><item><link>https://a.test/?a&region=1</link><category>New York</category>
<pubDate>Thu, 13 Jul 2017 22:40:00 EDT</pubDate></item><item><title>Bare</title></item></channel></rss>`,
			"RSS\nhttps://a.test/?a&region=1 tags=New York 2017-07-14T02:40\nskipped Bare"},
		{"Atom", `<feed><entry><source><title>No</title></source><title type="html">A &amp;amp; B</title><link rel="edit" href="https://no.test/"/>
<link href="https://a.test/"/><category term="x"/><summary>S</summary></entry></feed>`,
			"Atom\nhttps://a.test/ title=A & B desc=S tags=x"},
		{"Pocket HTML", `<title>Pocket Export</title><h1>Unread</h1><ul>
<li><a href="https://a.test/?a&region=1" time_added="1500000000" tags="5" disk,x">The <h1> and <script> <a href="https://no.test/">tags</a></a></li>
</ul><h1>Read Archive</h1><ul><li><a href="https://b.test/">B</a></li></ul>`, `Pocket HTML
https://a.test/?a&region=1 title=The <h1> and <script> <a href="https://no.test/">tags</a> tags=5" disk+x 2017-07-14T02:40 unread
https://b.test/ title=B archived`},
		{"Instapaper HTML", `<title>Instapaper: Export</title><h1>Starred</h1><ol><li><a href="https://a.test/">A</a>
</ol><h1>Food &amp; drink</h1><ol><li><a href="https://b.test/">B</a></ol>`,
			"Instapaper HTML\nhttps://a.test/ title=A\nhttps://b.test/ title=B tags=Food & drink"},
	}
}
