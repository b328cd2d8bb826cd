<corrections>
  <!-- Here <T>x is a cast, so it has JavaScript's rules without JSX. -->
  <context id="typescript" include="js:tokens">
    <context style="string" start="`" end="`" include="shared:escape">
      <context class="code" style="special-char" start="\$\{" end="\}" include="nested typescript"/>
    </context>
  </context>
  <context id="nested" start="\{" end="\}" include="nested typescript"/>
</corrections>
