appId: org.mcptt-bench.app
productName: mcptt-bench
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: build
  output: out/installers
publish: null
linux:
  target: [tar.gz]
  category: Development
  icon: build/icon.png
win:
  target: [nsis, zip]
  icon: build/icon.ico
mac:
  target: [dmg, zip]
  # Forge has signed the app.
  identity: null
  category: public.app-category.developer-tools
  icon: build/icon.icns
