/** The built command line's entry. It keeps V8's compiled code between runs, which shortens every start. */
import module from 'node:module';
import envPaths from 'env-paths';

// In the user's own folder: Node's default is in /tmp, where another user could plant code.
const { directory } = module.enableCompileCache(envPaths('plumbline', { suffix: '' }).cache);
// Worker threads find the cache through the environment.
if (directory) process.env.NODE_COMPILE_CACHE ??= directory;

void import('./main.ts');
