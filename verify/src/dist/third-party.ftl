The libraries in lib/, each with its licence. The folders beside this file hold the licence texts and
notices that the libraries' jars carry. For a library with no such folder, see its licence's address.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.artifactId} ${library.version} (${library.groupId})<#if library.url??>, ${library.url}</#if>
<#list library.licenses as licence>
  ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
