/** Holds this build to what each release promised; see docs/compatibility.md. */
package org.spatialsur.validation.release;
