(** The operations that terms of format 2 add: the two quotients and the shuffle. *)

From Workbench Require Export Quotients Shuffle.
