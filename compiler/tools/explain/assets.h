// The files of this folder that the build embeds, each ended by a zero.
#ifndef SEAX_TOOLS_EXPLAIN_ASSETS_H
#define SEAX_TOOLS_EXPLAIN_ASSETS_H

extern const unsigned char page_css[], colours_js[], page_js[];

#endif
