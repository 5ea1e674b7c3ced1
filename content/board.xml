<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Board of Lights to the Keeper</title>
        <author ref="#crake">Septimus Crake</author>
      </titleStmt>
      <publicationStmt>
        <publisher>The tei-static contributors</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This letter is fictional. It was written for the sample edition of tei-static.</note>
      </notesStmt>
      <sourceDesc>
        <msDesc>
          <msIdentifier>
            <settlement>Wendlesea</settlement>
            <repository>The Net Loft Museum (fictional)</repository>
            <idno>MS 2</idno>
          </msIdentifier>
          <physDesc>
            <p>One leaf, written on one side. It has been folded small and used to wedge a window.</p>
          </physDesc>
        </msDesc>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <correspDesc>
        <correspAction type="sent">
          <persName ref="#crake">Septimus Crake</persName>
          <placeName ref="#london">London</placeName>
          <date when="1804-02-09">9 February 1804</date>
        </correspAction>
        <correspAction type="received">
          <persName ref="#garland">Hester Garland</persName>
          <placeName ref="#wendlesea">Wendlesea</placeName>
        </correspAction>
        <correspContext>
          <ref type="prev" target="keeper.xml">The keeper’s report</ref>
        </correspContext>
      </correspDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="en" type="letter">
    <body>
      <div type="letter">
        <pb n="1r" facs="images/board-1r.jpg"/>
        <opener>
          <dateline><placeName ref="#london">London</placeName>,
            <date when="1804-02-09">9 <choice><abbr>Feb<hi rend="sup">y</hi></abbr><expan>February</expan></choice> 1804</date></dateline>
          <salute>Madam,</salute>
        </opener>
        <p xml:id="ruling"><orgName ref="#board-of-lights">The Board</orgName> has <choice><abbr>rec<hi rend="sup">d</hi></abbr><expan>received</expan></choice> <ref target="keeper.xml"><choice><abbr>y<hi rend="sup">rs</hi></abbr><expan>yours</expan></choice> of the 14th</ref>, and
          <lb/>finds that lighthouses do not move. It has
          <lb/>therefore <subst><del rend="strikethrough">decided</del><add place="above">discovered</add></subst> that the <placeName ref="#south-rock">South Rock</placeName>
          <lb/>is the <placeName ref="#north-rock">North Rock</placeName>, and the charts will be
          <lb/>held <add place="above">the other way up</add> accordingly.</p>
        <p>You are desired in future to confine your
          <lb/>conversation with the building to matters
          <lb/>of business.</p>
        <closer>
          <signed><persName ref="#crake">Septimus Crake</persName>, <choice><abbr>Sec<hi rend="sup">y</hi></abbr><expan>Secretary</expan></choice></signed>
        </closer>
      </div>
    </body>
  </text>
</TEI>
