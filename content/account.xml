<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>A True Account of the Great Fog</title>
        <author ref="#pell">Josiah Pell</author>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This book is fictional. It was written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <bibl><author>Josiah Pell</author>, <title>A True Account of the Great Fog at
          Wendlesea</title> (<pubPlace>Wendlesea</pubPlace>: <publisher>M. Tuck</publisher>,
          <date when="1804">1804</date>). A fictional book.</bibl>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <editorialDecl>
        <p>Lines, spelling and punctuation follow the print. Misprints are kept beside their
          corrections.</p>
      </editorialDecl>
      <tagsDecl>
        <rendition xml:id="sc" scheme="css">font-variant: small-caps;</rendition>
      </tagsDecl>
    </encodingDesc>
    <profileDesc>
      <langUsage>
        <language ident="en">English</language>
        <language ident="grc">Ancient Greek</language>
      </langUsage>
      <textClass>
        <keywords><term type="genre">Natural history</term></keywords>
      </textClass>
    </profileDesc>
  </teiHeader>
  <text xml:lang="en" type="book">
    <front>
      <pb n="1" facs="images/account-1.jpg"/>
      <titlePage xml:id="title">
        <docTitle>
          <titlePart type="main">A True Account
            <lb/>of the
            <lb/>Great Fog</titlePart>
          <titlePart type="sub">at <placeName ref="#wendlesea">Wendlesea</placeName>,
            <lb/>and of the Removal of the Lighthouse
            <lb/>by no Person whatever.</titlePart>
        </docTitle>
        <byline>By the Rev. <docAuthor rendition="#sc"><persName ref="#pell">Josiah Pell</persName></docAuthor>,
          <lb/>who was present, and saw nothing.</byline>
        <epigraph>
          <p xml:lang="grc">Ὀμίχλη πάντα κρύπτει.</p>
          <p rend="italic">Fog hides all things.</p>
        </epigraph>
        <docImprint><pubPlace rendition="#sc">Wendlesea</pubPlace>:
          <lb/>Printed by <publisher><persName ref="#tuck">M. Tuck</persName></publisher>, behind the Net Loft.
          <lb/><docDate when="1804">1804</docDate>.</docImprint>
      </titlePage>
    </front>
    <body>
      <pb n="2" facs="images/account-2.jpg"/>
      <fw type="pageNum" place="top">2</fw>
      <div type="chapter" n="1" xml:id="fog">
        <head>Chap. I. The Fog arrives.</head>
        <p><note place="margin">Its first coming.</note><hi rendition="#sc">On</hi> the <date when="1803-11-04">fourth of November</date>, a little after
          <lb/>dinner, <rs type="event" ref="#great-fog">a Fog</rs> was observed to come in from the
          <lb/>sea, against the wind, with the air of one who is
          <lb/>expected. It paused at the Custom House; it pro<pc force="weak">-</pc><lb
          break="no"/>ceeded up <placeName>Herring Street</placeName>; and by three o’clock
          <lb/>it had taken possession of the whole island.</p>
        <p>The oldest inhabitant, being applied to, said
          <lb/>that he remembered a worse; but as he said it
          <lb/>to the pump, under the impression that it was
          <lb/>myself, I have not thought it right to give his
          <lb/>testimony much weight.</p>
        <p><note place="margin">Its thick<pc force="weak">-</pc><lb break="no"/>ness.</note>I have known many fogs, but never another
          <lb/>that a man might lean upon. My neighbour’s boy
          <lb/>cut a piece from it with a spade, which kept in
          <lb/>the pantry until <choice><sic>Thurdsay</sic><corr>Thursday</corr></choice>.<note place="foot" n="*" xml:id="cheese" next="#cheese-continued">It has been objected that this was a cheese. I have put the
            <lb/>question to the boy, who is of good character, and he assures</note> The gulls went about
          <lb/>on foot. The church bell, being rung on Sunday,
          <lb/>was not heard until the Tuesday following, when
          <lb/>several persons came to be married. In this con<pc force="weak">-</pc><fw type="catch" place="bottom">dition</fw><pb
          n="3" facs="images/account-3.jpg" break="no"/><fw type="header" place="top">The Great Fog.</fw><fw type="pageNum" place="top">3</fw>dition we remained nine days, finding our own
          <lb/>doors by the knockers, and being on the whole
          <lb/>more civil to one another than usual.<note place="foot" xml:id="cheese-continued" prev="#cheese">me that he knows a cheese when he sees one; though he grants
            <lb/>that he could not at that time see it.</note></p>
        <p><note place="margin">A noise in the night.</note>On the seventh night there was heard from
          <lb/>the harbour a slow and very heavy tread, as of
          <lb/>some large body that wished not to be a trouble;
          <lb/>and afterwards a sound of wading.<note place="foot" n="†"><persName ref="#tuck">Mrs. Tuck</persName> adds, a sigh.</note> I made the
          <lb/>following observations, by touch.</p>
        <table xml:id="measurements" rows="5" cols="3">
          <head>The Progress of the Fog.</head>
          <row role="label"><cell>Day</cell><cell>Farthest thing seen</cell><cell>Feet</cell></row>
          <row><cell>First</cell><cell>The pump</cell><cell>20</cell></row>
          <row><cell>Third</cell><cell>My boots</cell><cell>5</cell></row>
          <row><cell>Fifth</cell><cell>My hand</cell><cell>2</cell></row>
          <row><cell>Seventh</cell><cell>My spectacles</cell><cell>0</cell></row>
        </table>
        <p>Of the eighth day I have no record, having
          <lb/>put down the pencil.</p>
        <fw type="sig" place="bottom">A 2</fw>
        <fw type="catch" place="bottom">Chap.</fw>
      </div>
      <pb n="4" facs="images/account-4.jpg"/>
      <fw type="pageNum" place="top">4</fw>
      <fw type="header" place="top">A True Account of</fw>
      <div type="chapter" n="2" xml:id="removal">
        <head>Chap. II. The Fog departs.</head>
        <p><note place="margin">The Light removed.</note><hi rendition="#sc">The</hi> tenth morning was clear; and <choice><orig>shewed</orig><reg>showed</reg></choice> us
          <lb/>that our Lighthouse, which had stood sixty years
          <lb/>upon the <placeName ref="#north-rock">North Rock</placeName>, now stood upon the <placeName ref="#south-rock">South</placeName>,
          <lb/>wet to the second window, and looking the other
          <lb/>way. The keeper, <persName ref="#garland">Mrs. Garland</persName>, <ref target="keeper.xml">was within</ref>.</p>
        <figure xml:id="woodcut">
          <graphic url="images/woodcut.jpg"/>
          <head>The Lighthouse in its new Situation.</head>
          <figDesc>A striped lighthouse on a rock at the right. A trail of ripples leads to it
            from a bare rock at the left.</figDesc>
        </figure>
        <fw type="catch" place="bottom">It</fw>
        <pb n="5" facs="images/account-5.jpg"/>
        <fw type="header" place="top">The Great Fog.</fw>
        <fw type="pageNum" place="top">5</fw>
        <p><note place="margin">And for the better.</note>It must be owned that the new situation is the
          <lb/>better, all our wrecks having been upon that side.
          <lb/>Where it stood before was found <ref target="altar.xml">an old stone</ref>,
          <lb/>with some Latin on it, which I forbear to trans<pc force="weak">-</pc><lb
          break="no"/>late, as tending to unsettle the parish. I close
          <lb/>with the verses sung at our Thanksgiving.</p>
        <lg type="hymn" xml:id="hymn">
          <head>A Hymn for Thick Weather.</head>
          <lg type="stanza">
            <l>When all the world is wrapt in wool,</l>
            <l rend="indent">And none can find the quay,</l>
            <l>Grant us a lamp, and keep it full,</l>
            <l rend="indent">Wherever it may be.</l>
          </lg>
          <lg type="stanza">
            <l>And if it wander in the night,</l>
            <l rend="indent">As better things have done,</l>
            <l>We ask not how we came by light,</l>
            <l rend="indent">But thank Thee there is one.</l>
          </lg>
        </lg>
        <trailer>Finis.</trailer>
      </div>
    </body>
  </text>
</TEI>
