<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Keeper’s Musical Box</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This box is fictional. Its sound was computed for the sample edition of
          tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <recordingStmt>
          <recording type="audio" dur="PT12.5S">
            <media mimeType="audio/wav" url="musical-box.wav">
              <desc>The box plays its one tune</desc>
            </media>
          </recording>
        </recordingStmt>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <creation><date when="1830">1830</date></creation>
    </profileDesc>
  </teiHeader>
  <text xml:lang="en" type="recording">
    <timeline unit="s" origin="#t0">
      <when xml:id="t0" absolute="00:00:00"/>
      <when xml:id="t1" interval="3" since="#t0"/>
      <when xml:id="t2" interval="3" since="#t1"/>
      <when xml:id="t3" interval="3" since="#t2"/>
      <when xml:id="t4" interval="3" since="#t3"/>
    </timeline>
    <body>
      <p>These words are engraved inside the lid, to be sung while the box plays
        <ref target="song-a.xml">the Lantern Song</ref>.</p>
      <lg type="stanza">
        <l synch="#t0">The lantern swings above the bar,</l>
        <l synch="#t1" rend="indent">The tide is on the turn;</l>
        <l synch="#t2">And be the boats or near or far,</l>
        <l synch="#t3 #t4" rend="indent">The light is bound to burn.</l>
      </lg>
    </body>
  </text>
</TEI>
