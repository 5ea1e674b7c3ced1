<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Light Removed</title>
        <author ref="#tuck">Maria Tuck</author>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This play is fictional. It was written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <bibl><author>Maria Tuck</author>, <title>The Light Removed: A Tragedy that Ends
          Well</title> (<pubPlace>Wendlesea</pubPlace>, <date when="1806">1806</date>). A fictional
          play, of which one scene survives.</bibl>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <textClass>
        <keywords><term type="genre">Tragedy</term></keywords>
      </textClass>
    </profileDesc>
  </teiHeader>
  <text xml:lang="en" type="play">
    <front>
      <pb n="1" facs="images/play-1.jpg"/>
      <castList xml:id="cast">
        <head>Persons of the Play.</head>
        <castItem><role xml:id="keeper" corresp="register.xml#garland">The Keeper</role>, <roleDesc>a widow of sense.</roleDesc></castItem>
        <castItem><role xml:id="vicar" corresp="register.xml#pell">The Vicar</role>, <roleDesc>a natural philosopher.</roleDesc></castItem>
        <castItem><role xml:id="tower">The Lighthouse</role>, <roleDesc>played by the tallest.</roleDesc></castItem>
      </castList>
    </front>
    <body>
      <div type="scene" n="1" xml:id="scene">
        <head>Scene I. The Harbour.</head>
        <stage type="setting">Night, and fog. The scenery may be omitted.</stage>
        <stage type="entrance">Enter the Vicar, with a measuring rod.</stage>
        <sp who="#vicar">
          <speaker>Vicar.</speaker>
          <l>Seven days of this! I have mislaid the church,</l>
          <l>And preached, I think, this morning to a hedge.</l>
          <l part="I">But soft! Who wades there?</l>
        </sp>
        <sp who="#tower">
          <speaker>Lighthouse.</speaker>
          <l part="M">No one.</l>
        </sp>
        <sp who="#vicar">
          <speaker>Vicar.</speaker>
          <l part="F">You are tall.</l>
        </sp>
        <fw type="catch" place="bottom">Lighthouse.</fw>
        <pb n="2" facs="images/play-2.jpg"/>
        <fw type="pageNum" place="top">2</fw>
        <fw type="header" place="top">The Light Removed.</fw>
        <sp who="#tower">
          <speaker>Lighthouse.</speaker>
          <l>It is the fog, good sir, that makes me so.</l>
          <stage type="delivery">Aside.</stage>
          <l>These sixty years I warned them from a rock</l>
          <l>That never ship had any wish to strike,</l>
          <l>And heard them, every winter, find the other.</l>
          <l part="I">I can stand much. I cannot stand—</l>
        </sp>
        <sp who="#keeper">
          <speaker>Keeper.</speaker>
          <stage type="location">Above.</stage>
          <l part="F">Go left.</l>
          <l>There is a boat. And mind the lobster pots.</l>
        </sp>
        <stage type="exit">Exit the Lighthouse, by degrees.</stage>
        <sp who="#vicar">
          <speaker>Vicar.</speaker>
          <p>A civil fellow, and carries his lantern very
            <lb/>high. I shall put down that I saw nothing.</p>
        </sp>
        <stage type="exit">Exit, into the harbour.</stage>
      </div>
    </body>
  </text>
</TEI>
