<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>An Altar to the Goddess Fog</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This inscription is fictional. It was written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <msDesc>
          <msIdentifier>
            <settlement>Wendlesea</settlement>
            <repository>The Net Loft Museum (fictional)</repository>
            <idno>Stone 1</idno>
          </msIdentifier>
          <physDesc>
            <objectDesc>
              <supportDesc>
                <support>An <objectType>altar</objectType> of <material>sandstone</material>,
                  chipped at the right.</support>
              </supportDesc>
            </objectDesc>
          </physDesc>
          <history>
            <origin><origDate notBefore="0101" notAfter="0200">Second century</origDate></origin>
            <provenance type="found" when="1803">Found on the <placeName ref="#north-rock">North Rock</placeName> in 1803.</provenance>
          </history>
        </msDesc>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <langUsage>
        <language ident="la">Latin</language>
        <language ident="en">English</language>
      </langUsage>
      <textClass>
        <keywords><term type="genre">Dedication</term></keywords>
      </textClass>
    </profileDesc>
  </teiHeader>
  <text xml:lang="en" type="inscription">
    <body>
      <pb n="front" facs="images/altar-front.jpg"/>
      <div type="edition" xml:id="edition" xml:lang="la">
        <ab>
          <lb n="1"/>Deae <persName type="divine" ref="#nebula">Nebulae</persName>
          <lb n="2"/><persName ref="#vagus"><expan><abbr>M</abbr><ex>arcus</ex></expan> Ulpius Vag<supplied reason="lost">us</supplied></persName>
          <lb n="3"/>custos pha<unclear>r</unclear><supplied reason="lost">i</supplied>
          <lb n="4"/>turre <del rend="erasure">iterum</del>
          <lb n="5"/>tertium inven<lb n="6" break="no"/>ta
          <expan><abbr>v</abbr><ex>otum</ex></expan>
          <expan><abbr>s</abbr><ex>olvit</ex></expan>
          <expan><abbr>l</abbr><ex>ibens</ex></expan>
          <expan><abbr>m</abbr><ex>erito</ex></expan>
        </ab>
      </div>
      <div type="translation" xml:id="translation">
        <head>Translation</head>
        <p>To the goddess <persName ref="#nebula">Fog</persName>. <persName ref="#vagus">Marcus Ulpius Vagus</persName>, keeper of the lighthouse, having found the tower
          for the <del rend="erasure">second</del> third time, paid his vow gladly and as she
          deserved.</p>
      </div>
      <div type="commentary" xml:id="commentary">
        <head>Commentary</head>
        <p>The erasure in line 4 suggests that the tower moved again while the mason was at work.
          This is the stone that <rs type="person" ref="#pell">the vicar</rs> <ref target="account.xml#removal">forbore to
          translate</ref>.</p>
      </div>
    </body>
  </text>
</TEI>
