<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Wendlesea Miscellany, No. 1</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This magazine is fictional. It was written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <biblStruct>
          <monogr>
            <title level="j">The Wendlesea Miscellany</title>
            <imprint>
              <pubPlace>Wendlesea</pubPlace>
              <publisher>M. Tuck</publisher>
              <date when="1805-01">January 1805</date>
            </imprint>
            <biblScope unit="issue">1</biblScope>
          </monogr>
        </biblStruct>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="en">
    <body>
      <pb n="1"/>
      <div type="article" xml:id="weather">
        <head>On the Improvement of the Weather</head>
        <byline>By <docAuthor>Josiah Pell</docAuthor></byline>
        <p>It is now a twelvemonth since the Fog left us, and the sky has been so constantly
          visible that many begin to tire of it. I have kept a register of its colours, and find
          that there are two.</p>
        <p>A subscription has been opened for a small fog, to be kept at the public charge and let
          out on <pb n="2"/>Sundays.<note place="foot">It stands at present at fourpence.</note>
          Persons who still have any of the old one in their cellars are desired to bring it to the
          vestry.</p>
      </div>
      <div type="article" xml:id="herring">
        <head>Lines to a Herring</head>
        <lg>
          <l>O thou who cam’st with thousands to our shore,</l>
          <l>And, being asked to dinner, left no more:</l>
          <l>Forgive the net, the barrel and the brine;</l>
          <l>The fault was partly thine, and partly mine.</l>
        </lg>
        <signed>Tabitha Quill</signed>
      </div>
      <pb n="3"/>
      <div type="article" xml:id="lost-and-found">
        <head>Lost and Found</head>
        <p>Found, on the north side of the island, a quantity of rope, tied at one end to nothing.
          The owner may have it on describing the other end.</p>
      </div>
    </body>
  </text>
</TEI>
