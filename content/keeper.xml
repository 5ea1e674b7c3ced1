<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Keeper to the Board of Lights</title>
        <author ref="#garland">Hester Garland</author>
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
          <persName ref="#garland">Hester Garland</persName>
          <placeName ref="#wendlesea">Wendlesea</placeName>
          <date when="1803-11-14">14 November 1803</date>
        </correspAction>
        <correspAction type="received">
          <persName ref="#crake">Septimus Crake</persName>
          <placeName ref="#london">London</placeName>
        </correspAction>
        <correspContext>
          <ref type="next" target="board.xml">The Board’s reply</ref>
        </correspContext>
      </correspDesc>
    </profileDesc>
  </teiHeader>
  <facsimile>
    <surface xml:id="recto" ulx="0" uly="0" lrx="640" lry="860">
      <graphic url="images/keeper-1r.jpg"/>
      <zone xml:id="r1" ulx="264" uly="55" lrx="575" lry="99"/>
      <zone xml:id="r2" ulx="79" uly="115" lrx="117" lry="155"/>
      <zone xml:id="r3" ulx="104" uly="164" lrx="425" lry="208"/>
      <zone xml:id="r4" ulx="77" uly="216" lrx="496" lry="261"/>
      <zone xml:id="r5" ulx="76" uly="270" lrx="470" lry="315"/>
      <zone xml:id="r6" ulx="74" uly="313" lrx="463" lry="368"/>
      <zone xml:id="r7" ulx="73" uly="381" lrx="180" lry="421"/>
      <zone xml:id="r8" ulx="98" uly="429" lrx="510" lry="474"/>
      <zone xml:id="r9" ulx="71" uly="484" lrx="446" lry="528"/>
      <zone xml:id="r10" ulx="70" uly="525" lrx="424" lry="581"/>
      <zone xml:id="r11" ulx="69" uly="590" lrx="458" lry="634"/>
      <zone xml:id="r12" ulx="68" uly="643" lrx="463" lry="688"/>
      <zone xml:id="r13" ulx="67" uly="698" lrx="378" lry="741"/>
    </surface>
    <surface xml:id="verso" ulx="0" uly="0" lrx="640" lry="860">
      <graphic url="images/keeper-1v.jpg"/>
      <zone xml:id="v1" ulx="106" uly="57" lrx="490" lry="101"/>
      <zone xml:id="v2" ulx="79" uly="95" lrx="431" lry="155"/>
      <zone xml:id="v3" ulx="78" uly="164" lrx="461" lry="208"/>
      <zone xml:id="v4" ulx="77" uly="216" lrx="494" lry="261"/>
      <zone xml:id="v5" ulx="76" uly="271" lrx="433" lry="315"/>
      <zone xml:id="v6" ulx="74" uly="323" lrx="516" lry="368"/>
      <zone xml:id="v7" ulx="400" uly="375" lrx="568" lry="417"/>
      <zone xml:id="v8" ulx="411" uly="429" lrx="567" lry="470"/>
      <zone xml:id="v9" ulx="97" uly="483" lrx="478" lry="527"/>
      <zone xml:id="v10" ulx="70" uly="538" lrx="387" lry="581"/>
      <zone xml:id="stain" points="271,316 381,316 395,330 395,355 381,369 271,369 257,355 257,330">
        <note>Lamp oil has taken one word. The museum has tried “cross”, “damp” and “sullen”.</note>
      </zone>
    </surface>
  </facsimile>
  <text xml:lang="en" type="letter">
    <body>
      <div type="letter">
        <pb n="1r" facs="#recto"/>
        <opener>
          <dateline facs="#r1"><placeName ref="#south-rock"><del rend="strikethrough">North</del> South Rock</placeName>,
            <date when="1803-11-14">14 <choice><abbr>Nov<hi rend="sup">r</hi></abbr><expan>November</expan></choice> 1803</date></dateline>
          <salute facs="#r2">Sir,</salute>
        </opener>
        <p><lb facs="#r3"/>I am to report any change in the
          <lb facs="#r4"/>condition of the Light. The lamp is in good
          <lb facs="#r5"/>order, the brass is bright, and the whole
          <lb facs="#r6"/>is <subst><del rend="strikethrough">gone</del><add place="above">now</add></subst> four hundred yards from where
          <lb facs="#r7"/>you left it.</p>
        <p><lb facs="#r8"/>It happened on the Thursday night. I was
          <lb facs="#r9"/>on the stairs with a can of oil, and did
          <lb facs="#r10"/>not spill <add place="above">much of</add> it, for the motion was very
          <lb facs="#r11"/>gentle, and it stopped once to let a boat
          <lb facs="#r12"/>go by. I kept the lamp burning through<pc force="weak">-</pc><lb
          facs="#r13" break="no"/>out, as the <hi rend="underline">Regulations</hi> require.<note type="editorial"><rs type="person" ref="#pell">The vicar</rs>, too, puts the removal on <ref target="account.xml#fog">the seventh night</ref> of <rs type="event" ref="#great-fog">the fog</rs>.</note></p>
        <pb n="1v" facs="#verso"/>
        <p xml:id="confession"><lb facs="#v1"/>You will ask if I gave it any encourage<pc force="weak">-</pc><lb
          facs="#v2" break="no"/>ment. I <del rend="strikethrough">never</del> may have said, <add place="above">once or twice,</add> while
          <lb facs="#v3"/>doing the glass, that it was a pity to be
          <lb facs="#v4"/>shining here when the ships were all sink<pc force="weak">-</pc><lb
          facs="#v5" break="no"/>ing over there. I did not think it was
          <lb facs="#v6"/><unclear reason="stain">listening</unclear>. The cat is <gap facs="#stain" reason="stain" quantity="1" unit="word"/> but eats well.</p>
        <closer>
          <salute facs="#v7">Your <choice><abbr>obed<hi rend="sup">t</hi> serv<hi rend="sup">t</hi></abbr><expan>obedient servant</expan></choice>,</salute>
          <signed facs="#v8"><persName ref="#garland">Hester Garland</persName></signed>
        </closer>
        <postscript>
          <p><lb facs="#v9"/>P.S. Please to send the coals to the new
            <lb facs="#v10"/>address. The shed did not come.</p>
        </postscript>
      </div>
    </body>
  </text>
</TEI>
