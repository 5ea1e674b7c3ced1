<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Lantern Song (tune book)</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This song is fictional. It was written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <bibl>A fictional tune book, copied by ear in <date when="1821">1821</date>.</bibl>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="en" type="song">
    <body>
      <head>The Lanthorn Song</head>
      <notatedMusic><xi:include href="song-b.mei"/></notatedMusic>
      <lg type="stanza">
        <l>The lanthorn swings above the bar,</l>
        <l rend="indent">The tide is on the turn,</l>
        <l>And be the ships or near or far,</l>
        <l rend="indent">The light is sure to burn.</l>
      </lg>
      <lg type="stanza">
        <l>The fog may take the quay and church,</l>
        <l rend="indent">And hide the road to town;</l>
        <l>The keeper keeps her windy perch</l>
        <l rend="indent">Until the moon goes down.</l>
      </lg>
    </body>
  </text>
</TEI>
