<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>A Letter about a Trunk</title>
        <author>Edith Marsh</author>
      </titleStmt>
      <publicationStmt>
        <p>An example, to change or delete as you please.</p>
      </publicationStmt>
      <sourceDesc>
        <p>The letter and its writer are fictional.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="en">
    <body>
      <div type="letter">
        <!-- Each pb begins a page. To show a scan beside it, add facs="scans/1r.jpg". -->
        <pb n="1r"/>
        <opener>
          <dateline><date when="1894-05-02">2 May 1894</date></dateline>
          <salute>Dear Tom,</salute>
        </opener>
        <p>We have opened the trunk in the attic. It holds no silver, only
          <lb/>papers: <del>dozens</del> <add place="above">hundreds</add> of them, in our
          <lb/>grandmother's hand.<note place="foot">A note stays with its page.</note> I
          <choice><sic>beleive</sic><corr>believe</corr></choice> they ought to be
          <pb n="1v"/>copied out fairly before the mice have finished their own edi<lb
          break="no"/>tion, which is already much abridged.</p>
        <closer>
          <salute>Your loving sister,</salute>
          <signed>Edith</signed>
        </closer>
        <postscript xml:id="postscript">
          <p>Bring ink.</p>
        </postscript>
      </div>
    </body>
  </text>
</TEI>
