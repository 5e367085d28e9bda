/* Integers in which sums of costs are exact. */
#pragma once

__extension__ typedef __int128 Whole;
