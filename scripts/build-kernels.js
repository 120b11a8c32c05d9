// Compiles each engine/kernels/assembly/NAME/index.ts to dist/kernels/NAME.wasm and NAME.relaxed.wasm.
// The second uses relaxed SIMD (fused multiply-add), which Node 20 lacks; the loader picks at run time.
import asc from 'assemblyscript/asc';
import { readdirSync } from 'node:fs';

const source = 'engine/kernels/assembly';
const common =
  '-O3 --noAssert --runtime stub --importMemory --sharedMemory --maximumMemory 65536 --enable simd,threads --disableWarning 112';
const variants = { wasm: [], 'relaxed.wasm': ['--enable', 'relaxed-simd'] };

export async function build() {
  const modules = readdirSync(source, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const { name } of modules) {
    for (const [ending, flags] of Object.entries(variants)) {
      const files = [`${source}/${name}/index.ts`, '-o', `dist/kernels/${name}.${ending}`];
      const { error } = await asc.main([...files, ...common.split(' '), ...flags], { stderr: process.stderr });
      if (error) throw error;
    }
  }
}
