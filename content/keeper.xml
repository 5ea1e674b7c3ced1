<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Keeper to the Board of Lights</title>
        <author>Hester Garland</author>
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
            <idno>MS 1</idno>
          </msIdentifier>
          <physDesc>
            <p>One leaf, written on both sides in brown ink. A stain of lamp oil on the verso.</p>
          </physDesc>
        </msDesc>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <correspDesc>
        <correspAction type="sent">
          <persName>Hester Garland</persName>
          <placeName>Wendlesea</placeName>
          <date when="1803-11-14">14 November 1803</date>
        </correspAction>
        <correspAction type="received">
          <persName>Septimus Crake</persName>
          <placeName>London</placeName>
        </correspAction>
        <correspContext>
          <ref type="next" target="board.xml">The Board’s reply</ref>
        </correspContext>
      </correspDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="en" type="letter">
    <body>
      <div type="letter">
        <pb n="1r" facs="images/keeper-1r.jpg"/>
        <opener>
          <dateline><placeName><del rend="strikethrough">North</del> South Rock</placeName>,
            <date when="1803-11-14">14 <choice><abbr>Nov<hi rend="sup">r</hi></abbr><expan>November</expan></choice> 1803</date></dateline>
          <salute>Sir,</salute>
        </opener>
        <p>I am to report any change in the
          <lb/>condition of the Light. The lamp is in good
          <lb/>order, the brass is bright, and the whole
          <lb/>is <subst><del rend="strikethrough">gone</del><add place="above">now</add></subst> four hundred yards from where
          <lb/>you left it.</p>
        <p>It happened on the Thursday night. I was
          <lb/>on the stairs with a can of oil, and did
          <lb/>not spill <add place="above">much of</add> it, for the motion was very
          <lb/>gentle, and it stopped once to let a boat
          <lb/>go by. I kept the lamp burning through<pc force="weak">-</pc><lb
          break="no"/>out, as the <hi rend="underline">Regulations</hi> require.<note type="editorial">The vicar, too, puts the removal on <ref target="account.xml#fog">the seventh night</ref> of the fog.</note></p>
        <pb n="1v" facs="images/keeper-1v.jpg"/>
        <p xml:id="confession">You will ask if I gave it any encourage<pc force="weak">-</pc><lb
          break="no"/>ment. I <del rend="strikethrough">never</del> may have said, <add place="above">once or twice,</add> while
          <lb/>doing the glass, that it was a pity to be
          <lb/>shining here when the ships were all sink<pc force="weak">-</pc><lb
          break="no"/>ing over there. I did not think it was
          <lb/><unclear reason="stain">listening</unclear>. The cat is <gap reason="stain" quantity="1" unit="word"/> but eats well.</p>
        <closer>
          <salute>Your <choice><abbr>obed<hi rend="sup">t</hi> serv<hi rend="sup">t</hi></abbr><expan>obedient servant</expan></choice>,</salute>
          <signed><persName>Hester Garland</persName></signed>
        </closer>
        <postscript>
          <p>P.S. Please to send the coals to the new
            <lb/>address. The shed did not come.</p>
        </postscript>
      </div>
    </body>
  </text>
</TEI>
