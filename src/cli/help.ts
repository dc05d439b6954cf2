export const HELP = `Usage:
  rvs-playground [FILE…]              serve the playground, with these files open
  rvs-playground sample FILE…         write draws to standard output
  rvs-playground check FILE…          print errors and warnings
  rvs-playground definitions FILE…    print the definitions as they were built

A FILE is a path, a shared link, or - for standard input. Later ones override earlier ones.

Options:
  --seed N              0 to 4294967295, decimal or hex (default 0)
  --dialect NAME        standard (default) or rvs-0.5
  --search-path PATH    folders for imports, as in ip=vendor/ip:lib (default .)
  --set 'a = 5'         override a definition; may be repeated
  -h, --help            print this
  -v, --version         print the version

Options for serving:
  --port N              port on 127.0.0.1 (default 4750; 0 takes any free port)
  --no-open             do not start a browser

Options for sample:
  --draws N             rows to draw (default 10000)
  --var NAME            a variable or struct; may be repeated (default: all variables)
  --together            draw the variables in turn, once a row, not each alone
  --format FORMAT       csv (default), json, or hex for $readmemh

Exit status: 0, 1 for a fault in the program, 2 for a wrong call.
`;
