<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.bodkin.Bodkin</id>
  <name>Bodkin</name>
  <summary>Text editor built around find and replace</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      Bodkin highlights and counts every match as you type, previews replacements, and stays
      responsive in very large files. It finds literal text, regular expressions, lists of terms and
      approximate matches. Each algorithm is a plugin, and an inspector shows how it works.
    </p>
  </description>
  <launchable type="desktop-id">org.bodkin.Bodkin.desktop</launchable>
  <provides>
    <binary>bodkin</binary>
    <binary>bodkin-cli</binary>
    <mediatype>text/plain</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
