<corrections>
  <context id="ocaml" include="ocaml@installed">
    <context style="string" start="\{([a-z_]*)\|" end="\|\%{1@start}\}"/>
  </context>
</corrections>
