# The desktop packages; see docs/packages.md.
# The project has no domain, so fields that demand one use the reserved example.org.
# The identifier is also `desktopName` in package.json.
appId: org.example.Scatterline
copyright: Copyright © 2026 The Scatterline contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
extraMetadata:
  homepage: https://example.org/
  author:
    name: The Scatterline contributors
directories:
  output: release
  buildResources: resources/icons
publish: null

# The bundles hold every dependency.
npmRebuild: false
files:
  - dist/{kernels,node,renderer}/*
  - resources/examples/*.sline
  - resources/icons/256x256.png
# Worker threads and a cluster's Node load these as plain files; see engine/kernels/threads.ts.
asarUnpack:
  - dist/{kernels,node}/*
extraResources:
  - { from: LICENSE, to: LICENSE.txt }
  - { from: dist/THIRD-PARTY.txt, to: THIRD-PARTY.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and this would ask for the user's keychain.
  enableCookieEncryption: false

fileAssociations:
  - ext: sline
    name: Scatterline.Project
    description: Scatterline project
    mimeType: application/x-scatterline
    role: Editor
    rank: Owner

linux:
  target: [AppImage, deb]
  # `scatterline` is the command line.
  executableName: scatterline-desktop
  syncDesktopName: true
  icon: resources/icons
  category: Science;Engineering;Electronics
  synopsis: CAD for microwave structures
appImage:
  # The default turns Chromium's sandbox off.
  executableArgs: []
deb:
  maintainer: The Scatterline contributors <nobody@example.org>
  vendor: The Scatterline contributors
  packageCategory: science
  # Electron links to these, which the default list lacks.
  fpm: ['--depends=libgbm1', '--depends=libasound2t64 | libasound2']

win:
  target: nsis
  icon: resources/icon.svg
nsis:
  oneClick: false
  # File associations need this.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target: { target: dmg, arch: [arm64, x64] }
  icon: resources/icon.svg
  category: public.app-category.graphics-design
  # Ad hoc: Apple silicon runs nothing unsigned.
  identity: '-'
