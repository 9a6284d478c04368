// Writes a request as a curl command for a POSIX shell.

/**
 * The body is a here-document with a quoted delimiter: the shell expands nothing in it, and it has no limit on size. No
 * line of JSON can be the bare word that ends it. The token stays out of the clipboard: the command reads $TOKEN.
 */
export function curlCommand(url, request, needsToken) {
  return [
    `curl --silent --show-error '${url.replaceAll("'", "'\\''")}' \\`,
    "  --header 'Content-Type: application/json' \\",
    ...(needsToken ? ['  --header "Authorization: Bearer $TOKEN" \\'] : []),
    "  --data-binary @- <<'JSON'",
    '{',
    Object.entries(request)
      .map(([name, value]) => `  "${name}": ${asciiJson(value)}`)
      .join(',\n'),
    '}',
    'JSON',
    '',
  ].join('\n');
}

/** Only printable ASCII, so that no terminal acts on a character of it. */
function asciiJson(value) {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
