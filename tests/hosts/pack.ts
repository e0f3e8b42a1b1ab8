/** Packs the built checkout once for the whole run. */
export async function setup() {
  // Imported late, since it must find the scratch folder that the other set-up makes.
  const { pack } = await import('../install/checkout.js')
  process.env.GAUR_TARBALL = await pack('.')
}
