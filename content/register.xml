<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>People and Places of Wendlesea</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <sourceDesc>
        <p>This register is fictional, all but London and Harwich. It was written for the sample
          edition of tei-static.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <standOff>
    <listPerson>
      <person xml:id="garland">
        <persName><forename>Hester</forename> <surname>Garland</surname></persName>
        <persName type="variant">Mrs. Garland</persName>
        <birth when="1758"><placeName ref="#harwich">Harwich</placeName></birth>
        <death when="1841"><placeName ref="#south-rock">South Rock</placeName></death>
        <occupation>keeper of the light</occupation>
        <affiliation><orgName ref="#board-of-lights">Board of Lights</orgName></affiliation>
        <note>She kept the light for forty years, in both its places. Her
          <ref target="keeper.xml#confession">report</ref> is the only account from inside.</note>
      </person>
      <person xml:id="pell">
        <persName><forename>Josiah</forename> <surname>Pell</surname></persName>
        <birth when="1749"/>
        <death when="1822"/>
        <occupation>vicar</occupation>
        <residence><placeName ref="#wendlesea">Wendlesea</placeName></residence>
        <note>He measured <rs type="event" ref="#great-fog">the fog</rs>, and did not attend the
          play in which he falls into the harbour.</note>
      </person>
      <person xml:id="crake">
        <persName><forename>Septimus</forename> <surname>Crake</surname></persName>
        <birth notBefore="1760" notAfter="1765"/>
        <death when="1830"><placeName ref="#london">London</placeName></death>
        <occupation>secretary</occupation>
        <affiliation><orgName ref="#board-of-lights">Board of Lights</orgName></affiliation>
        <note>He is not known to have seen the sea.</note>
      </person>
      <person xml:id="tuck">
        <persName><forename>Maria</forename> <surname>Tuck</surname></persName>
        <birth when="1766"/>
        <death when="1838"/>
        <occupation>printer and playwright</occupation>
        <note>She printed the vicar's <title>True Account</title>, and answered it with
          <ref target="play.xml"><title>The Light Removed</title></ref>.</note>
      </person>
      <person xml:id="vagus" sortKey="Ulpius">
        <persName>Marcus Ulpius Vagus</persName>
        <floruit notBefore="0101" notAfter="0200">Second century (101–200)</floruit>
        <occupation>keeper of the light</occupation>
      </person>
      <person xml:id="nebula">
        <persName>Nebula</persName>
        <occupation>goddess of fog</occupation>
        <note>Known from one altar, and from the weather.</note>
      </person>
      <listRelation>
        <relation name="reports to" active="#garland" passive="#crake"/>
      </listRelation>
    </listPerson>
    <listPlace>
      <place xml:id="wendlesea" type="island">
        <placeName>Wendlesea</placeName>
        <location><geo>52.3 2.45</geo></location>
        <note>The island is fictional, so the map shows open water.</note>
        <place xml:id="north-rock">
          <placeName>North Rock</placeName>
          <location><geo>52.3036 2.45</geo></location>
          <note>Where the lighthouse stood until 1803. No ship is known to have come near it.</note>
        </place>
        <place xml:id="south-rock">
          <placeName>South Rock</placeName>
          <location><geo>52.3003 2.451</geo></location>
          <note>Where the lighthouse has stood since.</note>
        </place>
      </place>
      <place xml:id="london">
        <placeName>London</placeName>
        <country>England</country>
        <location><geo>51.51 -0.13</geo></location>
        <idno type="Wikidata">Q84</idno>
      </place>
      <place xml:id="harwich">
        <placeName>Harwich</placeName>
        <country>England</country>
        <location><geo>51.94 1.29</geo></location>
      </place>
    </listPlace>
    <listOrg>
      <org xml:id="board-of-lights">
        <orgName>Board of Lights</orgName>
        <placeName ref="#london">London</placeName>
        <desc>A fictional authority, which held that lighthouses do not move.</desc>
      </org>
    </listOrg>
    <listEvent>
      <event xml:id="great-fog" from="1803-11-04" to="1803-11-12" where="#wendlesea">
        <label>The Great Fog</label>
        <desc>Nine days in which nobody saw anything.</desc>
      </event>
    </listEvent>
  </standOff>
</TEI>
