<?xml version="1.0" encoding="UTF-8"?>
<!--
  hOCR, without the namespace of XHTML, to the layout that tei_static/ingest/ocr/layout.py
  describes. Programs differ in which levels they write, so any of them may be missing.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="/">
    <xsl:variable name="pages" select="//*[contains(concat(' ', @class, ' '), ' ocr_page ')]"/>
    <pages software="{/html/head/meta[@name = 'ocr-system']/@content}">
      <xsl:for-each select="$pages | /html/body[not($pages)]">
        <xsl:variable name="title" select="concat('; ', normalize-space(@title), ';')"/>
        <page properties="{$title}"><xsl:apply-templates/></page>
      </xsl:for-each>
    </pages>
  </xsl:template>

  <xsl:template match="*">
    <xsl:param name="rend"/>
    <xsl:variable name="class" select="concat(' ', normalize-space(@class), ' ')"/>
    <xsl:variable name="box" select="substring-before(concat(substring-after(@title, 'bbox '), ';'), ';')"/>
    <xsl:variable name="styled" select="concat($rend, ' ', name(), ' ', @style)"/>
    <xsl:choose>
      <xsl:when test="contains($class, ' ocrx_word ') or contains($class, ' ocr_word ')">
        <word box="{$box}">
          <xsl:apply-templates><xsl:with-param name="rend" select="$styled"/></xsl:apply-templates>
        </word>
      </xsl:when>
      <!-- Readings that were considered, and rejected. -->
      <xsl:when test="(self::del and contains(../@class, 'alternatives')) or self::script or self::style
          or starts-with(@id, 'lstm_choices') or starts-with(@id, 'timestep') or contains($class, ' ocr_symbol ')"/>
      <!-- Tesseract gives some lines the class of a whole block. -->
      <xsl:when test="contains($class, ' ocr_line ') or contains($class, ' ocrx_line ')
          or (self::span and *[contains(@class, 'ocrx_word')] and starts-with($class, ' ocr_')
              and not(contains($class, ' ocr_par ') or contains($class, ' ocr_carea ')))">
        <line box="{$box}" points="{substring-before(concat(substring-after(@title, 'poly '), ';'), ';')}">
          <xsl:apply-templates><xsl:with-param name="rend" select="$styled"/></xsl:apply-templates>
        </line>
      </xsl:when>
      <xsl:when test="contains($class, ' ocr_photo ') or contains($class, ' ocr_image ')
          or contains($class, ' ocr_linedrawing ')">
        <picture box="{$box}"/>
        <block><xsl:apply-templates/></block>
      </xsl:when>
      <xsl:when test="self::table">
        <table box="{$box}">
          <xsl:for-each select="tr | */tr">
            <row>
              <xsl:for-each select="td | th">
                <cell cols="{@colspan}" rows="{@rowspan}"><xsl:apply-templates/></cell>
              </xsl:for-each>
            </row>
          </xsl:for-each>
        </table>
        <xsl:for-each select="caption"><block label="caption"><xsl:apply-templates/></block></xsl:for-each>
      </xsl:when>
      <xsl:when test="self::br"><break/></xsl:when>
      <xsl:when test="self::p or self::div or self::li or contains(' h1 h2 h3 h4 h5 h6 ', concat(' ', name(), ' '))
          or (starts-with($class, ' ocr_') and not(contains($class, 'ocr_cinfo') or contains($class, 'ocr_glyph')
              or contains($class, 'ocr_dropcap')))">
        <block box="{$box}" label="{translate(normalize-space(@class), ' ', ';')};{name()};{span/@class[. = 'ocr_caption']}"
          lang="{(descendant-or-self::*/@lang)[1]}" align="{@align}">
          <xsl:apply-templates/>
        </block>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates><xsl:with-param name="rend" select="$styled"/></xsl:apply-templates>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="text()">
    <xsl:param name="rend"/>
    <run rend="{$rend}"><xsl:value-of select="."/></run>
  </xsl:template>

</xsl:stylesheet>
