(** The graphs of the claims [image] and [preimage]. *)

From Workbench Require Export Image Preimage.
