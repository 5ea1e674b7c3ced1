<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>A Charm against Fog</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This charm and its witnesses are fictional. They were written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <bibl>A fictional charm, edited by <name xml:id="Pell">Josiah Pell</name> in <date when="1809">1809</date>.</bibl>
        <listWit>
          <witness xml:id="R">The parish register, on a flyleaf, about 1610</witness>
          <witness xml:id="S">A sampler worked by Ann Tuck, aged nine, in 1742</witness>
          <witness xml:id="D">The door of the net loft, in tar. Its lowest plank is lost.</witness>
        </listWit>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <variantEncoding method="parallel-segmentation" location="internal"/>
    </encodingDesc>
  </teiHeader>
  <text xml:lang="en" type="poem">
    <body>
      <head>A Charm against Fog</head>
      <lg type="stanza">
        <l n="1"><app><lem wit="#S #D">Grey</lem><rdg wit="#R" type="spelling">Graye</rdg></app> wife, go from the harbour wall,</l>
        <l n="2">Take up thy <app><lem wit="#R #D">wool</lem><rdg wit="#S">wolf</rdg><note>The sampler also shows the wolf.</note></app> and wander;</l>
        <l n="3">Leave us the <app><lem wit="#R #S">church and the stair</lem><rdg wit="#D">stair and the church</rdg></app> and all,</l>
        <l n="4">And leave us the <app><lem wit="#R #S">goose and</lem><rdg wit="#D"/></app> gander.</l>
      </lg>
      <lg type="stanza">
        <l n="5">What thou hast <app><lem wit="#R">borrowed</lem><rdg wit="#S">burrowed</rdg><rdg wit="#D">took</rdg></app>, bring again<app><lem wit="#R #D">,</lem><rdg wit="#S">!</rdg></app></l>
        <l n="6">And set it where it <app><lem resp="#Pell">stood</lem><rdg wit="#R #S #D">should</rdg><note>The editor had a lighthouse in mind.</note></app>;<app><rdg wit="#D"><witEnd/></rdg></app></l>
        <l n="7">And we will ask for <app><lem wit="#R">honest</lem><rdg wit="#S">only</rdg></app> rain,</l>
        <l n="8">And promise to be good.</l>
      </lg>
    </body>
  </text>
</TEI>
